//! Callbacks that ask for what a rule does without one. Such a rule is scanned as if it had none.

use syn::{Expr, Pat, Path, ReturnType, Stmt};

/// The names under which the runtime is known.
const RUNTIMES: [&str; 3] = ["logos", "automata_logos", "automata_rt"];

/// Whether it is `|lex| lex.slice()`.
pub(super) fn gives_slice(callback: &Expr) -> bool {
    let Some((Pat::Ident(parameter), Expr::MethodCall(call))) = closure(callback) else {
        return false;
    };
    let is_bare = call.args.is_empty() && call.turbofish.is_none();
    matches!(&*call.receiver, Expr::Path(receiver) if receiver.path.is_ident(&parameter.ident))
        && call.method == "slice"
        && is_bare
}

/// Whether it is `logos::skip` or `|_| logos::Skip`. A bare `skip` may be the user's own function.
pub(super) fn only_skips(callback: &Expr) -> bool {
    match (callback, closure(callback)) {
        (Expr::Path(function), _) => is_of_runtime(&function.path, "skip"),
        (_, Some((_, Expr::Path(value)))) => is_of_runtime(&value.path, "Skip"),
        _ => false,
    }
}

/// The parameter and the one expression of a closure that names no return type.
fn closure(callback: &Expr) -> Option<(&Pat, &Expr)> {
    let Expr::Closure(closure) = callback else { return None };
    let body = match &*closure.body {
        Expr::Block(body) => match &body.block.stmts[..] {
            [Stmt::Expr(only, None)] => only,
            _ => return None,
        },
        body => body,
    };
    matches!(closure.output, ReturnType::Default).then_some((closure.inputs.first()?, body))
}

fn is_of_runtime(path: &Path, item: &str) -> bool {
    let segments = &path.segments;
    segments.len() == 2
        && RUNTIMES.iter().any(|name| segments[0].ident == name)
        && segments[1].ident == item
}
