#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <thread>
#include <vector>

#include <z3.h>

#include "core/smt/context_pool.h"
#include "core/smt/expressions.h"

namespace headway::smt {

/// A Z3 context that holds the translation of one graph and stops when its Task ends. Errors of Z3 are thrown
/// as GaveUp. For core/smt alone.
class Context {
public:
    /// One reference to a counted object of Z3. The context must outlive it.
    template <class Handle>
    using Owned = std::shared_ptr<std::remove_pointer_t<Handle>>;

    /// Without a pool it starts Z3 afresh.
    Context(const Expressions& expressions, ContextPool* pool);
    ~Context();

    operator Z3_context() const { return z3_; }

    template <class Handle>
    Owned<Handle> own(Handle handle, void (*retain)(Z3_context, Handle),
                      void (*release)(Z3_context, Handle)) {
        retain(z3_, handle);
        return {handle, [this, release](Handle owned) {
                    if (expressions_.task().ended())
                        putOff(std::bind_front(release, z3_, owned));
                    else
                        release(z3_, owned);
                }};
    }

    /// Terms live as long as the context.
    Z3_ast term(Expr expr);
    Z3_ast term(Real variable);
    Z3_ast term(const Rational& number);
    Z3_ast term(std::span<const Addend> sum);
    Rational number(Z3_ast numeral) const;

    /// Takes a solver that has just been made.
    Owned<Z3_solver> solver(Z3_solver made);
    Owned<Z3_model> model(Z3_solver solver);
    /// With `complete`, a variable that the model leaves open gets some value.
    Z3_ast evaluated(Z3_model model, Z3_ast term, bool complete);
    void configure(Z3_solver solver, const char* option, unsigned value);
    void configure(Z3_solver solver, const char* option, bool value);
    /// Whether the solver's assertions have a model.
    bool check(Z3_solver solver);
    [[noreturn]] void giveUp(const std::string& reason) const;

    /// Runs `work`, and gives the true cause for an error that an interrupt has raised inside Z3.
    template <class Work>
    auto guarded(Work work) {
        try {
            return work();
        } catch (const Error& error) {
            giveUp(error.what());
        }
    }

private:
    struct Error : std::runtime_error {
        using std::runtime_error::runtime_error;
    };

    void putOff(std::function<void()> release);
    Z3_ast translated(Expr expr);
    Z3_ast translate(Expr node);
    void watch(const std::stop_token& done);

    const Expressions& expressions_;
    ContextPool* pool_;
    std::shared_ptr<ContextPool::Instance> instance_;
    Z3_context z3_ = nullptr;
    Z3_sort realSort_ = nullptr;
    std::vector<Z3_ast> nodes_;
    std::vector<Z3_ast> reals_;
    std::atomic<bool> outOfMemory_ = false;
    /// After an interrupt or an error, Z3 is not trusted with another solver's questions.
    mutable std::atomic<bool> disturbed_ = false;
    std::jthread watchdog_;
};

} // namespace headway::smt
