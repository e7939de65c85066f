//! What the spelling of a callback shows. No reading here may decide what a callback does.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, Pat, Path, ReturnType, Stmt};

/// The names under which the runtime is known.
const RUNTIMES: [&str; 3] = ["logos", "automata_logos", "automata_rt"];
const PANICS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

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

/// Whether it is spelt `logos::skip` or `|_| logos::Skip`. The generated code checks that by type, and
/// a wrong guess leaves only the table engine. So a bare `skip`, which is often the user's, is none.
pub(super) fn seems_to_skip(callback: &Expr) -> bool {
    match (callback, closure(callback)) {
        (Expr::Path(function), _) => is_of_runtime(&function.path, "skip"),
        (_, Some((_, Expr::Path(value)))) => is_of_runtime(&value.path, "Skip"),
        _ => false,
    }
}

/// Whether each result of a closure is built on the spot with its error type left open, as in
/// `Ok(digit.ok_or(404)?)`. That type can then be settled before the integers in it get theirs.
pub(crate) fn leaves_error_open(callback: &Expr) -> bool {
    each_result(callback, &|result| match result {
        Expr::Call(call) => match (last_name(&call.func).as_deref(), call.args.first()) {
            (Some("Ok" | "Emit"), _) => true,
            (Some("Err" | "Error"), Some(error)) => is_of_any_type(error),
            _ => false,
        },
        Expr::MethodCall(call) => {
            ["map_err", "ok_or", "ok_or_else"].iter().any(|name| call.method == name)
                && call.args.first().is_some_and(is_of_any_type)
        }
        _ => last_name(result).as_deref() == Some("Skip"),
    })
}

/// Whether a value, or each result of a closure, either has a type of its own or takes whichever is
/// asked of it, as `text.into()` does. A variable or a method may be waiting for one.
pub(crate) fn is_of_any_type(value: &Expr) -> bool {
    each_result(value, &|result| match result {
        Expr::MethodCall(call) => call.method == "into",
        _ => matches!(result, Expr::Call(_)),
    })
}

/// Whether `test` holds for each expression that can give `code` its value.
fn each_result(code: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    let of_block = |block: &Block| match block.stmts.last() {
        Some(Stmt::Expr(last, None)) => each_result(last, test),
        Some(Stmt::Macro(last)) => last.semi_token.is_some(),
        // It never comes to its end, or it gives `()`.
        _ => true,
    };
    match code {
        Expr::Closure(closure) => {
            each_result(&closure.body, test) && each_return(closure.body.to_token_stream(), test)
        }
        Expr::Block(body) => of_block(&body.block),
        Expr::If(choice) => {
            of_block(&choice.then_branch)
                && choice.else_branch.as_ref().is_none_or(|(_, other)| each_result(other, test))
        }
        Expr::Match(choice) => choice.arms.iter().all(|arm| each_result(&arm.body, test)),
        Expr::Paren(inner) => each_result(&inner.expr, test),
        Expr::Group(inner) => each_result(&inner.expr, test),
        Expr::Return(_) => true,
        Expr::Macro(call) => PANICS
            .iter()
            .any(|name| call.mac.path.segments.last().is_some_and(|last| last.ident == name)),
        _ => test(code),
    }
}

/// It works on tokens, to spare every user the build of `syn`'s visitors.
fn each_return(tokens: TokenStream, test: &dyn Fn(&Expr) -> bool) -> bool {
    let first_value = |input: ParseStream| {
        let value = input.parse::<Expr>();
        input.parse::<TokenStream>().and(value)
    };
    let mut trees = tokens.into_iter();
    while let Some(tree) = trees.next() {
        let holds = match tree {
            TokenTree::Group(group) => each_return(group.stream(), test),
            TokenTree::Ident(word) if word == "return" => first_value
                .parse2(trees.clone().collect())
                .is_ok_and(|value| each_result(&value, test)),
            _ => true,
        };
        if !holds {
            return false;
        }
    }
    true
}

fn last_name(value: &Expr) -> Option<String> {
    let Expr::Path(value) = value else { return None };
    value.path.segments.last().map(|segment| segment.ident.to_string())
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
