#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace headway {

/// An exact rational of any size, in lowest terms. Nearly all times fit two machine words and are held
/// there, without allocation; the rest go to GMP.
class Rational {
public:
    Rational() = default;
    template <std::integral Integer>
    Rational(Integer value) : numerator_(static_cast<std::int64_t>(value)) {
        if constexpr (sizeof(Integer) >= sizeof(std::int64_t)) {
            if (std::cmp_greater(value, INT64_MAX) || std::cmp_equal(value, INT64_MIN)) [[unlikely]]
                widen(std::signed_integral<Integer>);
        }
    }
    /// Throws std::domain_error if `denominator` is zero.
    Rational(std::int64_t numerator, std::int64_t denominator);

    Rational(const Rational& other) noexcept
        : numerator_(other.numerator_), denominator_(other.denominator_) {
        if (isBig()) [[unlikely]]
            retain();
    }
    Rational(Rational&& other) noexcept
        : numerator_(other.numerator_), denominator_(std::exchange(other.denominator_, 1)) {}
    Rational& operator=(Rational other) noexcept {
        std::swap(numerator_, other.numerator_);
        std::swap(denominator_, other.denominator_);
        return *this;
    }
    ~Rational() {
        if (isBig()) [[unlikely]]
            release();
    }

    /// Reads `12`, `-0.25`, `.5`, `1e-3` or a quotient of two of those; nothing if `text` is no number.
    /// Throws InputError, without a place, for a zero denominator or past the limit on digits.
    static std::optional<Rational> parse(std::string_view text);

    /// `4` or `-7/2`.
    std::string toString() const;
    /// `-3.5` where the decimal expansion ends, else as toString(). Always exact.
    std::string toDecimal() const;
    /// For drawing only: no floating point decides anything.
    double toDouble() const;
    /// The value, if it is whole and fits.
    std::optional<std::int64_t> toInt64() const {
        return denominator_ == 1 ? std::optional(numerator_) : std::nullopt;
    }

    Rational numerator() const;
    Rational denominator() const;
    bool isInteger() const;
    int sign() const;
    Rational floor() const;
    Rational ceil() const;
    std::size_t hash() const;

    Rational operator-() const;
    friend Rational operator+(const Rational& a, const Rational& b) {
        std::int64_t sum = 0;
        if (bothWhole(a, b) && !__builtin_add_overflow(a.numerator_, b.numerator_, &sum)) return sum;
        return add(a, b);
    }
    friend Rational operator-(const Rational& a, const Rational& b) {
        std::int64_t difference = 0;
        if (bothWhole(a, b) && !__builtin_sub_overflow(a.numerator_, b.numerator_, &difference))
            return difference;
        return add(a, -b);
    }
    friend Rational operator*(const Rational& a, const Rational& b) {
        std::int64_t product = 0;
        if (bothWhole(a, b) && !__builtin_mul_overflow(a.numerator_, b.numerator_, &product)) return product;
        return multiply(a, b);
    }
    /// Throws std::domain_error if `b` is zero.
    friend Rational operator/(const Rational& a, const Rational& b) { return multiply(a, b.inverse()); }
    Rational& operator+=(const Rational& other) { return *this = *this + other; }
    Rational& operator-=(const Rational& other) { return *this = *this - other; }
    Rational& operator*=(const Rational& other) { return *this = *this * other; }
    Rational& operator/=(const Rational& other) { return *this = *this / other; }

    friend bool operator==(const Rational& a, const Rational& b) {
        return a.denominator_ == b.denominator_ &&
               (a.isBig() ? compare(a, b) == 0 : a.numerator_ == b.numerator_);
    }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return bothWhole(a, b) ? a.numerator_ <=> b.numerator_ : compare(a, b) <=> 0;
    }

private:
    struct Big;

    bool isBig() const { return denominator_ == 0; }
    static bool bothWhole(const Rational& a, const Rational& b) {
        return a.denominator_ == 1 && b.denominator_ == 1;
    }
    static Rational add(const Rational& a, const Rational& b);
    static Rational multiply(const Rational& a, const Rational& b);
    static int compare(const Rational& a, const Rational& b);
    Rational inverse() const;
    void widen(bool negative);
    void retain() const noexcept;
    void release() noexcept;

    /// Never INT64_MIN, so it can be negated. With a denominator of 0, the address of a shared Big.
    std::int64_t numerator_ = 0;
    std::int64_t denominator_ = 1;
};

/// The least common multiple of two positive whole numbers.
Rational lcm(const Rational& a, const Rational& b);

inline Rational abs(const Rational& value) {
    return value.sign() < 0 ? -value : value;
}

} // namespace headway
