#include "core/algebra/rational.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>
#include <stdexcept>

#include <fmt/core.h>
#include <gmpxx.h>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"

namespace headway {

static_assert(sizeof(long) == sizeof(std::int64_t), "GMP takes machine words as long");

struct Rational::Big {
    mpq_class value;
    mutable std::atomic<std::int64_t> owners{1};

    static const Big* of(const Rational& number) { return std::bit_cast<const Big*>(number.numerator_); }

    static mpq_class toGmp(const Rational& number) {
        return number.isBig() ? of(number)->value : mpq_class(number.numerator_, number.denominator_);
    }

    /// From parts that are in lowest terms already.
    static Rational small(std::int64_t numerator, std::int64_t denominator) {
        Rational number;
        number.numerator_ = numerator;
        number.denominator_ = denominator;
        return number;
    }

    static Rational fromGmp(mpq_class value) {
        if (value.get_num().fits_slong_p() && value.get_num() != INT64_MIN && value.get_den().fits_slong_p())
            return small(value.get_num().get_si(), value.get_den().get_si());
        return small(std::bit_cast<std::int64_t>(new Big{std::move(value)}), 0);
    }

    static std::optional<Rational> parseDecimal(std::string_view text);
};

namespace {

__extension__ using Wide = __int128;

bool fits(Wide value) {
    return value > INT64_MIN && value <= INT64_MAX;
}

mpz_class powerOfTen(unsigned long exponent) {
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
    return power;
}

bool takeMinus(std::string_view& text) {
    const bool minus = text.starts_with('-');
    if (minus || text.starts_with('+')) text.remove_prefix(1);
    return minus;
}

std::string_view takeDigits(std::string_view& text) {
    const auto end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
    const std::string_view digits(text.begin(), end);
    text.remove_prefix(digits.size());
    return digits;
}

} // namespace

std::optional<Rational> Rational::Big::parseDecimal(std::string_view text) {
    const bool negative = takeMinus(text);
    const std::string_view whole = takeDigits(text);
    std::string_view decimals;
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        decimals = takeDigits(text);
    }
    if (whole.empty() && decimals.empty()) return std::nullopt;

    std::int64_t exponent = 0;
    if (text.starts_with('e') || text.starts_with('E')) {
        text.remove_prefix(1);
        const bool down = takeMinus(text);
        const std::string_view digits = takeDigits(text);
        if (digits.empty()) return std::nullopt;
        for (char digit : digits) exponent = std::min<std::int64_t>(exponent * 10 + (digit - '0'), INT32_MAX);
        if (down) exponent = -exponent;
    }
    if (!text.empty()) return std::nullopt;

    const std::int64_t length = std::ssize(whole) + std::ssize(decimals) + std::abs(exponent);
    if (length > limits::digits)
        throw InputError(
            fmt::format("this number is past the limit of {} digits, counting its exponent", limits::digits));

    const std::int64_t shift = exponent - std::ssize(decimals);
    if (length <= 18) {
        std::int64_t digits = 0;
        std::int64_t power = 1;
        for (std::string_view part : {whole, decimals})
            for (char digit : part) digits = digits * 10 + (digit - '0');
        for (std::int64_t i = 0; i < std::abs(shift); ++i) power *= 10;
        if (negative) digits = -digits;
        return shift < 0 ? Rational(digits, power) : Rational(digits * power);
    }
    mpq_class value(mpz_class(std::string(whole).append(decimals), 10));
    if (shift < 0) value /= powerOfTen(-shift);
    if (shift > 0) value *= powerOfTen(shift);
    if (negative) value = -value;
    return fromGmp(std::move(value));
}

std::optional<Rational> Rational::parse(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return Big::parseDecimal(text);
    const auto above = Big::parseDecimal(text.substr(0, slash));
    const auto below = Big::parseDecimal(text.substr(slash + 1));
    if (!above || !below) return std::nullopt;
    if (*below == 0) throw InputError("division by zero");
    return *above / *below;
}

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : Rational(Rational(numerator) / Rational(denominator)) {}

void Rational::widen(bool negative) {
    const mpz_class value =
        negative ? mpz_class(numerator_) : mpz_class(static_cast<std::uint64_t>(numerator_));
    *this = Big::fromGmp(mpq_class(value));
}

void Rational::retain() const noexcept {
    Big::of(*this)->owners.fetch_add(1, std::memory_order_relaxed);
}

void Rational::release() noexcept {
    if (Big::of(*this)->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete Big::of(*this);
}

std::string Rational::toString() const {
    if (isBig()) return Big::of(*this)->value.get_str();
    const std::string above = std::to_string(numerator_);
    return denominator_ == 1 ? above : above + '/' + std::to_string(denominator_);
}

std::string Rational::toDecimal() const {
    if (isInteger()) return toString();
    const mpq_class value = Big::toGmp(*this);
    mpz_class rest = value.get_den();
    const auto twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(2).get_mpz_t());
    const auto fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
    if (rest != 1) return toString();

    const std::size_t places = std::max(twos, fives);
    std::string digits = mpz_class(::abs(value.get_num()) * powerOfTen(places) / value.get_den()).get_str();
    if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
    // What we print must be readable again.
    if (std::cmp_greater(digits.size(), limits::digits)) return toString();
    digits.insert(digits.size() - places, ".");
    return sign() < 0 ? '-' + digits : digits;
}

double Rational::toDouble() const {
    if (!isBig()) return static_cast<double>(numerator_) / static_cast<double>(denominator_);
    // GMP leaves overflow to the platform, which may trap.
    const mpq_class& value = Big::of(*this)->value;
    const auto bits = [](const mpz_class& part) {
        return static_cast<long>(mpz_sizeinbase(part.get_mpz_t(), 2));
    };
    return bits(value.get_num()) - bits(value.get_den()) > 990 ? sign() * 1e300 : value.get_d();
}

Rational Rational::numerator() const {
    return isBig() ? Big::fromGmp(mpq_class(Big::of(*this)->value.get_num())) : Rational(numerator_);
}

Rational Rational::denominator() const {
    return isBig() ? Big::fromGmp(mpq_class(Big::of(*this)->value.get_den())) : Rational(denominator_);
}

bool Rational::isInteger() const {
    return isBig() ? Big::of(*this)->value.get_den() == 1 : denominator_ == 1;
}

int Rational::sign() const {
    return isBig() ? sgn(Big::of(*this)->value) : (numerator_ > 0) - (numerator_ < 0);
}

Rational Rational::floor() const {
    if (!isBig()) return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
    const mpq_class& value = Big::of(*this)->value;
    mpz_class quotient;
    mpz_fdiv_q(quotient.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
    return Big::fromGmp(mpq_class(quotient));
}

Rational Rational::ceil() const {
    return -(-*this).floor();
}

std::size_t Rational::hash() const {
    if (isBig()) return std::hash<std::string>{}(toString());
    return static_cast<std::size_t>(numerator_) * 0x9e3779b97f4a7c15U +
           static_cast<std::size_t>(denominator_);
}

Rational Rational::operator-() const {
    return isBig() ? Big::fromGmp(-Big::of(*this)->value) : Big::small(-numerator_, denominator_);
}

Rational Rational::inverse() const {
    if (sign() == 0) throw std::domain_error("division by zero");
    if (isBig()) return Big::fromGmp(1 / Big::of(*this)->value);
    return Big::small(sign() * denominator_, std::abs(numerator_));
}

Rational Rational::add(const Rational& a, const Rational& b) {
    if (!a.isBig() && !b.isBig()) {
        // Only a factor that the denominators share can cancel.
        const std::int64_t shared = std::gcd(a.denominator_, b.denominator_);
        const Wide above =
            Wide{a.numerator_} * (b.denominator_ / shared) + Wide{b.numerator_} * (a.denominator_ / shared);
        const Wide below = Wide{a.denominator_ / shared} * b.denominator_;
        if (fits(above) && fits(below)) {
            const auto numerator = static_cast<std::int64_t>(above);
            const std::int64_t common = shared == 1 ? 1 : std::gcd(numerator, shared);
            return Big::small(numerator / common, static_cast<std::int64_t>(below) / common);
        }
    }
    return Big::fromGmp(Big::toGmp(a) + Big::toGmp(b));
}

Rational Rational::multiply(const Rational& a, const Rational& b) {
    // Clearing a denominator is the usual product, and needs no gcd.
    if (a.denominator_ > 1 && b.denominator_ == 1 && b.numerator_ % a.denominator_ == 0)
        return Rational(a.numerator_) * (b.numerator_ / a.denominator_);
    if (!a.isBig() && !b.isBig()) {
        const std::int64_t first = std::gcd(a.numerator_, b.denominator_);
        const std::int64_t second = std::gcd(b.numerator_, a.denominator_);
        const Wide above = Wide{a.numerator_ / first} * (b.numerator_ / second);
        const Wide below = Wide{a.denominator_ / second} * (b.denominator_ / first);
        if (fits(above) && fits(below))
            return Big::small(static_cast<std::int64_t>(above), static_cast<std::int64_t>(below));
    }
    return Big::fromGmp(Big::toGmp(a) * Big::toGmp(b));
}

int Rational::compare(const Rational& a, const Rational& b) {
    if (a.isBig() && b.isBig()) return cmp(Big::of(a)->value, Big::of(b)->value);
    if (a.isBig() || b.isBig()) return cmp(Big::toGmp(a), Big::toGmp(b));
    const Wide left = Wide{a.numerator_} * b.denominator_;
    const Wide right = Wide{b.numerator_} * a.denominator_;
    return (left > right) - (left < right);
}

Rational lcm(const Rational& a, const Rational& b) {
    if (const auto mine = a.toInt64(), theirs = b.toInt64(); mine && theirs && *mine % *theirs == 0) return a;
    return a * (b / a).numerator();
}

} // namespace headway
