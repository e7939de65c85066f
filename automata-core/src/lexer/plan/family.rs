//! Finds the modes that are so [like](super::likeness) the chief that they share its window and direct code.
//!
//! A window gives only an action, so where that would not tell a member enough, the chief gets an *alias*:
//!
//! - In JavaScript, one mode cuts the words from `a` in its own way. Those become an alias of `Name`
//!   that means nothing there.
//! - In Go, a line end is a blank in one mode and a token in another. It becomes a token of one byte,
//!   and an alias of the skip.

use automata_tables::Action;
use automata_tables::family::{Cell, Family, MOST_COLUMNS, Reading};
use automata_tables::pieces::CASE_BIT;
use automata_tables::row::Row;

use super::likeness::Likeness;
use super::pieces::Claim;
use super::view::View;
use super::window::WindowTables;
use super::{Hints, Plan};
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, table};
use crate::lexer::grammar::{ActionId, ModeId};

/// With more actions than this the chief has no other members, since the tables would be large.
const MOST_ACTIONS: usize = 2_000;

/// Makes a family of the `chief`, whose plan has a window, and of the modes that are like it.
pub(super) fn found(plans: &mut [Plan], views: &[View], chief: ModeId, hints: Hints) {
    // The alias of the skip comes after the lexer's actions.
    let (blank, view) = (ActionId::new(hints.actions), &views[chief.index()]);
    let blanks: Vec<ByteSet> = plans.iter().map(|plan| plan.direct.blanks).gather();
    let prove = |views: &[View], mode: ModeId| {
        Likeness::prove(views, [chief, mode], hints, blanks[mode.index()])
    };
    let marks = view.live(view.start) & ByteSet::matching(|byte| byte.is_ascii_graphic());
    let spaces = blanks[chief.index()] & ByteSet::of(b' ');
    let is_near = |&mode: &usize| {
        mode != chief.index()
            && mode.abs_diff(chief.index()) < MOST_COLUMNS / 2
            && hints.actions <= MOST_ACTIONS
            && (spaces - blanks[mode]).is_empty()
    };
    let mut members: Vec<Likeness> = ((0..plans.len()).filter(is_near))
        .map(|mode| prove(views, ModeId::new(mode)))
        .filter(|likeness| 3 * (likeness.bytes & marks).len() >= 2 * marks.len())
        .gather();

    let common =
        members.iter().fold(blanks[chief.index()], |all, member| all & blanks[member.mode.index()]);
    let kept = blanks[chief.index()] - common;
    let automaton = (!kept.is_empty()).then(|| view.automaton.with_tokens(chief, kept, blank));
    let narrowed =
        automaton.as_ref().map(|automaton| View::of_each(automaton, plans.len(), view.utf8));
    let mut chiefs_view = view;
    if let Some(views) = &narrowed {
        let plan = Plan::new(&views[chief.index()], Hints { blanks: common, ..hints }, false);
        if plan.window.is_some() && plan.direct.blanks == common {
            (plans[chief.index()], chiefs_view) = (plan, &views[chief.index()]);
            members = members.iter().map(|member| prove(views, member.mode)).gather();
        } else {
            members.clear();
        }
    }
    for Likeness { mode, bytes, .. } in &members {
        let plan = &mut plans[mode.index()];
        (plan.window, plan.pieces, plan.direct.blanks) = (None, None, common);
        plan.lay_out(&views[mode.index()], usize::MAX, *bytes);
    }

    let own = |action: Action| Reading { mode: chief.index() as u8, action };
    let mut readings =
        (0..hints.actions + 1).map(|action| own(ActionId::new(action).encode())).gather();
    readings.push(own(Action::SKIP));
    members.push(Likeness { mode: chief, bytes: ByteSet::ALL, readings });
    let plan = &mut plans[chief.index()];
    let aliases = add_aliases(plan, chiefs_view, &members, blank.index() + 1);
    let keeps_blanks = !kept.is_empty();
    plan.family =
        Some(Family { keeps_blanks, ..tables(&members, chief, &aliases, blank, hints.rows) });
}

/// An action of the chief's, and a bit for each member in which it means nothing.
type Alias = (ActionId, u32);

/// Gives each piece that some members cut in another way an alias, numbered from `first`.
fn add_aliases(plan: &mut Plan, view: &View, members: &[Likeness], first: usize) -> Vec<Alias> {
    let Some(pieces) = &mut plan.pieces else { return Vec::new() };
    let mut aliases: Interner<Alias> = Interner::new();
    let mut rename = |claim: &mut Claim, bytes: [u8; 2]| {
        let is_unlike = |member: &Likeness| !bytes.iter().all(|&byte| member.bytes.contains(byte));
        let absent =
            members.iter().rev().fold(0, |bits, member| bits << 1 | u32::from(is_unlike(member)));
        let mut alias = |action| ActionId::new(first + aliases.intern((action, absent)));
        if absent != 0 {
            claim.meaning.usual = claim.meaning.usual.map(&mut alias);
            claim.meaning.special = claim.meaning.special.map(&mut alias);
        }
    };
    for byte in 0..=u8::MAX {
        rename(&mut pieces.firsts[byte as usize].default, [byte; 2]);
    }
    for (text, claim) in &mut pieces.literals {
        // Where case is ignored, it stands for pieces from either byte.
        let twin = text[0] ^ if text.len() >= pieces.fold_from { CASE_BIT } else { 0 };
        let twin = if view.next(view.start, twin).is_dead() { text[0] } else { twin };
        rename(claim, [text[0], twin]);
    }
    if !aliases.values.is_empty() {
        plan.window = WindowTables::new(view, pieces);
    }
    aliases.values
}

fn tables(
    members: &[Likeness],
    chief: ModeId,
    aliases: &[Alias],
    blank: ActionId,
    rows: &[u8],
) -> Family<Vec<u8>> {
    let modes = || members.iter().map(|member| member.mode.index());
    let (first, last) = (modes().min().unwrap_or(0), modes().max().unwrap_or(0));
    let mut actions = (0..blank.index() + 1).map(|action| (ActionId::new(action), 0)).gather();
    actions.extend_from_slice(aliases);
    // A column is then found by a shift.
    actions.resize((actions.len() + 1).next_power_of_two(), (ActionId::SKIP, 0));
    let mut cells = vec![Reading::NONE; (last + 1 - first) * actions.len()];
    for (bit, member) in members.iter().enumerate() {
        let column = &mut cells[(member.mode.index() - first) * actions.len()..];
        for (cell, &(action, absent)) in column.iter_mut().zip(&actions) {
            let reading = member.readings[action.index().min(blank.index() + 1)];
            let action =
                if reading.action == blank.encode() { Action::SKIP } else { reading.action };
            if absent >> bit & 1 == 0 {
                *cell = Reading { action, ..reading };
            }
        }
    }
    let columns = |is_wanted: &dyn Fn(&Likeness) -> bool| -> u32 {
        let wanted = members.iter().filter(|member| is_wanted(member));
        wanted.map(|member| 1 << (member.mode.index() - first)).sum()
    };
    let alike = ByteSet::ALL.iter().map(|byte| columns(&|member| member.bytes.contains(byte)));
    let nests =
        |cell: &Reading| Row::of(rows, cell.action).is_some_and(|row| row.change.depth != 0);
    let mut encoded = Vec::new();
    for (index, &reading) in cells.iter().enumerate() {
        let mode = (first + index / actions.len()) as u8;
        encoded.extend_from_slice(&Cell::encode(reading, mode, rows));
    }
    Family {
        chief: chief.index() as u8,
        first: first as u8,
        members: columns(&|_| true),
        actions: (actions.len() - 1) as u32,
        keeps_blanks: false,
        nests: cells.iter().any(nests),
        alike: table(&alike.gather(), |bits| bits.to_le_bytes()),
        readings: table(&cells, |reading| reading.encode()),
        cells: encoded,
    }
}
