#include "core/smt/context.h"

#include <algorithm>
#include <array>
#include <condition_variable>
#include <mutex>

#include <unistd.h>

namespace headway::smt {
namespace {

constexpr std::uint64_t quicklyFreed = 100 << 20;

/// What all solvers together may use. The kernel kills a process that takes too much, rather than refusing.
std::uint64_t memoryBudget() {
    const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    return std::min(physical / 2, std::uint64_t{4} << 30);
}

/// Rational::parse has a limit on digits, which is for input and not for what a solver works out.
Rational wholeNumber(std::string_view digits) {
    const bool negative = digits.starts_with('-');
    Rational value;
    for (const char digit : digits.substr(negative)) value = value * 10 + (digit - '0');
    return negative ? -value : value;
}

} // namespace

struct ContextPool::Instance {
    /// Z3 frees no term before the context itself, so one that has seen this many is not used again.
    static constexpr std::size_t mostTerms = 100'000;

    Z3_context z3 = Z3_mk_context(nullptr);
    std::size_t terms = 0;
    /// Objects whose release was put off.
    std::vector<std::function<void()>> releases;

    Instance() = default;
    Instance(const Instance&) = delete;
    ~Instance() {
        for (const auto& release : releases) release();
        if (z3) Z3_del_context(z3);
    }
};

Context::Context(const Expressions& expressions, ContextPool* pool) : expressions_(expressions), pool_(pool) {
    expressions.task().poll();
    if (pool) {
        const std::scoped_lock lock(pool->mutex_);
        if (!pool->idle_.empty()) {
            instance_ = std::move(pool->idle_.back());
            pool->idle_.pop_back();
        }
    }
    if (!instance_) instance_ = std::make_shared<ContextPool::Instance>();
    z3_ = instance_->z3;
    if (!z3_) throw GaveUp(GaveUp::Cause::Limit, "the solver ran out of memory");
    Z3_set_error_handler(z3_,
                         [](Z3_context z3, Z3_error_code code) { throw Error(Z3_get_error_msg(z3, code)); });
    realSort_ = guarded([&] { return Z3_mk_real_sort(z3_); });
    watchdog_ = std::jthread([this](const std::stop_token& done) { watch(done); });
}

Context::~Context() {
    watchdog_ = {};
    // Freeing a gigabyte of small objects takes seconds, which Stop and the timeout do not wait for.
    if (expressions_.task().ended() && Z3_get_estimated_alloc_size() > quicklyFreed) {
        try {
            std::thread([instance = std::move(instance_)] {}).detach();
        } catch (const std::exception&) {
            // Without a thread, it has been freed here.
        }
        return;
    }
    // Each use also leaves some terms that are not nodes of the graph.
    instance_->terms += nodes_.size() + 100;
    if (!pool_ || disturbed_ || std::uncaught_exceptions() > 0) return;
    if (instance_->terms > ContextPool::Instance::mostTerms) return;
    const std::scoped_lock lock(pool_->mutex_);
    pool_->idle_.push_back(std::move(instance_));
}

void Context::putOff(std::function<void()> release) {
    disturbed_ = true;
    instance_->releases.push_back(std::move(release));
}

void Context::watch(const std::stop_token& done) {
    const std::uint64_t budget = memoryBudget();
    std::mutex mutex;
    std::condition_variable_any wake;
    std::unique_lock lock(mutex);
    while (!wake.wait_for(lock, done, std::chrono::milliseconds(15), [&] { return done.stop_requested(); })) {
        if (Z3_get_estimated_alloc_size() > budget) outOfMemory_ = true;
        if (!outOfMemory_ && !expressions_.task().ended()) continue;
        disturbed_ = true;
        // Z3 forgets an interrupt that comes before a check has begun, so it is sent again and again.
        Z3_interrupt(z3_);
    }
}

void Context::giveUp(const std::string& reason) const {
    disturbed_ = true;
    expressions_.task().poll();
    if (outOfMemory_ || reason.find("mem") != std::string::npos)
        throw GaveUp(GaveUp::Cause::Limit, "the solver ran out of memory");
    throw GaveUp(GaveUp::Cause::Incomplete, "the solver could not tell (" + reason + ")");
}

bool Context::check(Z3_solver solver) {
    const Z3_lbool answer = Z3_solver_check(z3_, solver);
    // An interrupt may have cut short the intake of an assertion, so no answer counts after one.
    if (answer == Z3_L_UNDEF || outOfMemory_ || expressions_.task().ended())
        giveUp(Z3_solver_get_reason_unknown(z3_, solver));
    return answer == Z3_L_TRUE;
}

Context::Owned<Z3_solver> Context::solver(Z3_solver made) {
    auto owned = own(made, Z3_solver_inc_ref, Z3_solver_dec_ref);
    // Or else Z3 takes over the process's handler for Ctrl+C during each check, which threads cannot share.
    configure(made, "ctrl_c", false);
    return owned;
}

Context::Owned<Z3_model> Context::model(Z3_solver solver) {
    return own(Z3_solver_get_model(z3_, solver), Z3_model_inc_ref, Z3_model_dec_ref);
}

Z3_ast Context::evaluated(Z3_model model, Z3_ast term, bool complete) {
    Z3_ast value = nullptr;
    if (!Z3_model_eval(z3_, model, term, complete, &value)) giveUp("its model was incomplete");
    return value;
}

void Context::configure(Z3_solver solver, const char* option, unsigned value) {
    const auto options = own(Z3_mk_params(z3_), Z3_params_inc_ref, Z3_params_dec_ref);
    Z3_params_set_uint(z3_, options.get(), Z3_mk_string_symbol(z3_, option), value);
    Z3_solver_set_params(z3_, solver, options.get());
}

void Context::configure(Z3_solver solver, const char* option, bool value) {
    const auto options = own(Z3_mk_params(z3_), Z3_params_inc_ref, Z3_params_dec_ref);
    Z3_params_set_bool(z3_, options.get(), Z3_mk_string_symbol(z3_, option), value);
    Z3_solver_set_params(z3_, solver, options.get());
}

Z3_ast Context::term(Expr expr) {
    nodes_.resize(expressions_.size());
    std::vector<Expr> pending{expr};
    for (unsigned count = 1; !pending.empty(); ++count) {
        if (count % 256 == 0 && (outOfMemory_ || expressions_.task().ended())) giveUp({});
        const Expr next = pending.back();
        const std::size_t before = pending.size();
        if (!nodes_[next.node()])
            for (const Expr operand : expressions_.operands(next))
                if (!nodes_[operand.node()]) pending.push_back(operand);
        if (pending.size() > before) continue;
        if (!nodes_[next.node()]) nodes_[next.node()] = translate(Expr::ofNode(next.node()));
        pending.pop_back();
    }
    return translated(expr);
}

Z3_ast Context::translated(Expr expr) {
    return expr.isNegated() ? Z3_mk_not(z3_, nodes_[expr.node()]) : nodes_[expr.node()];
}

Z3_ast Context::translate(Expr node) {
    using enum Expressions::Kind;
    std::vector<Z3_ast> operands;
    for (const Expr operand : expressions_.operands(node)) operands.push_back(translated(operand));
    switch (expressions_.kind(node)) {
        case True: return Z3_mk_true(z3_);
        case Flag: return Z3_mk_fresh_const(z3_, "b", Z3_mk_bool_sort(z3_));
        case And: return Z3_mk_and(z3_, operands.size(), operands.data());
        case Iff: return Z3_mk_eq(z3_, operands[0], operands[1]);
        case Difference:
        case Linear: break;
    }
    const Inequality inequality = expressions_.inequality(node);
    const Z3_ast sum = term(inequality.sum);
    const Z3_ast bound = term(inequality.bound);
    return inequality.strict ? Z3_mk_not(z3_, Z3_mk_le(z3_, sum, bound)) : Z3_mk_ge(z3_, sum, bound);
}

Z3_ast Context::term(Real variable) {
    if (variable.isZero()) return term(Rational());
    reals_.resize(expressions_.realCount());
    Z3_ast& constant = reals_[variable.index];
    if (!constant) constant = Z3_mk_const(z3_, Z3_mk_int_symbol(z3_, variable.index), realSort_);
    return constant;
}

Z3_ast Context::term(const Rational& number) {
    if (const auto whole = number.toInt64()) return Z3_mk_int64(z3_, *whole, realSort_);
    return Z3_mk_numeral(z3_, number.toString().c_str(), realSort_);
}

Z3_ast Context::term(std::span<const Addend> sum) {
    std::vector<Z3_ast> parts;
    for (const auto& [variable, coefficient] : sum) {
        parts.push_back(term(variable));
        if (coefficient != 1)
            parts.back() = Z3_mk_mul(z3_, 2, std::array{term(coefficient), parts.back()}.data());
    }
    return parts.size() == 1 ? parts.front() : Z3_mk_add(z3_, parts.size(), parts.data());
}

Rational Context::number(Z3_ast numeral) const {
    const std::string_view text = Z3_get_numeral_string(z3_, numeral);
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return wholeNumber(text);
    return wholeNumber(text.substr(0, slash)) / wholeNumber(text.substr(slash + 1));
}

} // namespace headway::smt
