//! Numbers the modes, and reports those without rules, those that nothing enters, and cycles of `otherwise`.

use automata_core::lexer::{self, Gather, Interner, MAX_MODES, ModeId, nearest_name, sort_by_key};
use syn::Ident;
use syn::ext::IdentExt;

use super::inheritance::Inheritance;
use crate::errors::Errors;
use crate::parse::{Definition, ModeList, Options, Rule, RuleKind};

const MAIN: &str = "main";
pub(super) const START: ModeId = ModeId::new(0);

/// What a rule does to the mode stack, in the order of the fields. It has no `push` beside a pop.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shift {
    pub(crate) pops: bool,
    /// Whether it is no fault if there is nothing to pop.
    pub(crate) may_stay: bool,
    pub(crate) switch: Option<ModeId>,
    pub(crate) push: Option<ModeId>,
}

impl Shift {
    /// The modes that it names.
    pub(super) fn targets(self) -> Vec<ModeId> {
        self.switch.into_iter().chain(self.push).gather()
    }

    /// Whether the present mode is no longer on the stack after it.
    pub(super) fn leaves(self) -> bool {
        self.pops || self.switch.is_some()
    }
}

#[derive(Default)]
pub(crate) struct Modes {
    /// By [`ModeId`]. Lexing starts in the first.
    pub(crate) names: Vec<String>,
    /// Where each is first written.
    places: Vec<Ident>,
    /// Their names in the generated enum, likewise.
    variants: Interner<String>,
    inheritance: Inheritance,
    /// Whether any rule names a mode or changes it.
    pub(crate) are_used: bool,
}

impl Modes {
    pub(super) fn new(definition: &Definition, rules: &[&Rule], errors: &mut Errors) -> Self {
        let options = &definition.options;
        let mut lists = rules.iter().filter_map(|rule| rule.modes.as_ref()).gather();
        definition.markers().iter().for_each(|(_, marker)| lists.extend(&marker.modes));
        let mut entered = Vec::new();
        rules.iter().for_each(|rule| entered.append(&mut rule.targets()));
        let are_used = !(lists.is_empty() && entered.is_empty() && options.modes.is_empty())
            || options.start.is_some()
            || rules.iter().any(|rule| rule.pop.is_some());
        let mut modes = Self { are_used, ..Self::default() };
        options.start.iter().for_each(|start| modes.define(start, errors));
        // Beside a `start`, there is a `main` only if something is in it.
        let unplaced = rules.iter().find(|rule| rule.modes.is_none());
        if options.start.is_none() || unplaced.is_some() {
            let place = unplaced.map_or(definition.name.span(), |rule| rule.pattern.span());
            modes.define(&Ident::new(MAIN, place), errors);
        }
        for list in lists {
            for ident in list.names() {
                modes.define(ident, errors);
            }
        }
        for mode in &options.modes {
            modes.define(&mode.name, errors);
        }

        let fills_every_mode = rules.iter().any(|rule| matches!(rule.modes, Some(ModeList::All)));
        entered.extend(&options.entered_by_code);
        let mut parents = Vec::new();
        for mode in &options.modes {
            for parent in mode.inherits.as_deref().unwrap_or_default() {
                parents.push((&mode.name, parent));
                entered.push(parent);
            }
        }

        let named = modes.names.len();
        for ident in entered {
            if modes.is_over_limit() || modes.exactly(ident).is_some() {
                continue;
            }
            // Any two short names are alike.
            let seems_misspelt = ident.to_string().len() > 2
                && modes.resolve(ident).is_some_and(|meant| meant.index() < named);
            if fills_every_mode && !seems_misspelt {
                modes.define(ident, errors);
                continue;
            }
            let help =
                mend(&ident.to_string(), modes.resolve(ident).map(|meant| modes.name(meant)));
            let problem = match fills_every_mode {
                true => format!(
                    "the mode `{ident}` has no rules of its own\nhelp: {help} If not, declare it on the enum with `mode({ident})`"
                ),
                false => format!("the mode `{ident}` has no rules\nhelp: {help}"),
            };
            errors.at(ident.span(), problem);
        }
        if let Some(excess) = modes.places.get(MAX_MODES) {
            errors.over(excess, format!("too many modes: the limit is {MAX_MODES}"));
            return modes;
        }
        let mut links = Vec::new();
        for (heir, place) in parents {
            let pair = modes.exactly(heir).zip(modes.resolve(place));
            links.extend(pair.map(|(heir, parent)| (heir, parent, place)));
        }
        modes.inheritance = Inheritance::new(&modes.names, &links, errors);
        // A faulty rule may have been meant to fill a mode, or to enter one.
        if rules.iter().all(|rule| !rule.is_faulty) {
            modes.check_ways_in(rules, options, errors);
        }
        modes.check_otherwise(rules, errors);
        modes
    }

    fn define(&mut self, ident: &Ident, errors: &mut Errors) {
        let name = ident.unraw().to_string();
        match self.names.get(self.variants.intern(variant_name(&name))) {
            Some(known) if *known == name => {}
            Some(known) => errors.at(ident.span(), format!("the modes `{name}` and `{known}` differ too little\nhelp: did you mean `{known}`?")),
            None => {
                self.names.push(name);
                self.places.push(ident.clone());
            }
        }
    }

    /// The modes then keep their names, for the code that uses those, but none has a number or a rule.
    pub(super) fn is_over_limit(&self) -> bool {
        self.names.len() > MAX_MODES
    }

    fn check_ways_in(&self, rules: &[&Rule], options: &Options, errors: &mut Errors) {
        if !rules.is_empty() && rules.iter().all(|rule| !self.of(rule).contains(&START)) {
            let (start, others) = (self.name(START), &self.names[1..]);
            let help = match start {
                MAIN => {
                    "a rule is in `main` if it has no `mode`, or if its `mode` lists `main`; to start in another mode, give the enum `start = name`"
                }
                _ => &mend(start, nearest_name(start, others.iter().map(String::as_str))),
            };
            return errors.at(
                options.start.as_ref().map_or(rules[0].pattern.span(), Ident::span),
                format!("lexing starts in the mode `{start}`, which has no rules\nhelp: {help}"),
            );
        }
        let mut edges: Vec<(ModeId, ModeId)> = Vec::new();
        for rule in rules {
            for to in self.shift_of(rule).targets() {
                self.of(rule).into_iter().for_each(|from| edges.push((from, to)));
            }
        }
        // A mode that is inherited is in use, though nothing may enter it.
        for heir in self.all() {
            for &ancestor in self.inheritance.ancestors(heir) {
                edges.push((heir, ancestor));
            }
        }
        let mut entered = vec![false; self.names.len()];
        let mut pending = self.resolve_each(&options.entered_by_code);
        pending.push(START);
        loop {
            while let Some(mode) = pending.pop() {
                if !std::mem::replace(&mut entered[mode.index()], true) {
                    let onward = edges.iter().filter(|&&(from, _)| from == mode);
                    onward.map(|&(_, to)| to).gather_into(&mut pending);
                }
            }
            // Blame the head of a chain of lost modes, and not each link.
            let lost = self.all().into_iter().filter(|mode| !entered[mode.index()]).gather();
            let is_head =
                |mode: &&ModeId| edges.iter().all(|(from, to)| to != *mode || from == *mode);
            let Some(&mode) = lost.iter().find(is_head).or(lost.first()) else { return };
            let (name, place) = (self.name(mode), &self.places[mode.index()]);
            let other = |index: usize| entered[index].then_some(self.names[index].as_str());
            let others = (0..entered.len()).filter_map(other).gather();
            let help = match nearest_name(name, others.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "give a rule `push = {name}` or `switch = {name}`; if only callbacks or the parser enter it, give the enum `entered_by_code = {name}`"
                ),
            };
            errors.over(place, format!("nothing enters the mode `{name}`\nhelp: {help}"));
            pending.push(mode);
        }
    }

    /// A `pop` cannot go round, since the stack runs out.
    fn check_otherwise(&self, rules: &[&Rule], errors: &mut Errors) {
        let mut switches: Vec<Option<(ModeId, &Rule)>> = vec![None; self.names.len()];
        for &rule in rules.iter().filter(|rule| rule.kind == RuleKind::Otherwise) {
            if let (Some(to), Some(from)) = (self.shift_of(rule).switch, self.of(rule).first()) {
                switches[from.index()] = Some((to, rule));
            }
        }
        for first in self.all() {
            let (mut path, mut next) = (vec![self.name(first)], switches[first.index()]);
            while let Some((mode, _)) = next.filter(|_| path.len() <= switches.len()) {
                path.push(self.name(mode));
                next = switches[mode.index()];
                // Taking the link out reports each cycle once.
                if let Some((_, rule)) = switches[first.index()].take_if(|_| mode == first) {
                    let cycle = path.join("` to `");
                    errors.at(rule.pattern.span(), format!("`otherwise` forms a cycle, `{cycle}`, so text that no rule matches would be tried for ever\nhelp: take it off one of these modes"));
                    break;
                }
            }
        }
    }

    /// Those that have a number.
    pub(super) fn all(&self) -> Vec<ModeId> {
        (0..self.names.len().min(MAX_MODES)).map(ModeId::new).gather()
    }

    /// Whether `mode` is `main` or the start, and so is not inside anything.
    pub(super) fn is_outermost(&self, mode: ModeId) -> bool {
        mode == START || Some(mode) == self.position(MAIN)
    }

    pub(super) fn name(&self, mode: ModeId) -> &str {
        &self.names[mode.index()]
    }

    fn position(&self, name: &str) -> Option<ModeId> {
        let index = self.variants.find(&variant_name(name))?;
        (self.names[index] == name).then(|| ModeId::new(index))
    }

    fn exactly(&self, ident: &Ident) -> Option<ModeId> {
        self.position(&ident.unraw().to_string())
    }

    /// The mode that was meant, even if it is misspelt.
    pub(super) fn resolve(&self, ident: &Ident) -> Option<ModeId> {
        if self.is_over_limit() {
            return None;
        }
        let names = self.names.iter().map(String::as_str);
        self.exactly(ident)
            .or_else(|| self.position(nearest_name(&ident.unraw().to_string(), names)?))
    }

    pub(crate) fn resolve_each(&self, idents: &[Ident]) -> Vec<ModeId> {
        idents.iter().filter_map(|ident| self.resolve(ident)).gather()
    }

    /// The modes in which `rule` is live.
    pub(super) fn of(&self, rule: &Rule) -> Vec<ModeId> {
        self.by_tier(rule).into_iter().flat_map(|(_, modes)| modes).gather()
    }

    /// Those modes, by the tier that the rule has in them. An `otherwise` is below all rules, and is not inherited.
    pub(super) fn by_tier(&self, rule: &Rule) -> Vec<(usize, Vec<ModeId>)> {
        let own = self.of_list(rule.modes.as_ref());
        match rule.modes {
            _ if rule.kind == RuleKind::Otherwise => vec![(0, own)],
            Some(ModeList::All) => vec![(lexer::Rule::ANY_TIER, own)],
            _ => self.inheritance.spread(&own),
        }
    }

    pub(super) fn of_list(&self, list: Option<&ModeList>) -> Vec<ModeId> {
        let mut modes: Vec<ModeId> = match list {
            Some(ModeList::Named(idents)) => self.resolve_each(idents),
            Some(ModeList::All) => self.all(),
            None => self.position(MAIN).as_slice().to_vec(),
        };
        sort_by_key(&mut modes, |&mode| mode);
        modes.dedup();
        modes
    }

    /// It is none at all if `rule` names a mode that does not exist.
    pub(super) fn shift_of(&self, rule: &Rule) -> Shift {
        let resolve = |ident: &Option<Ident>| self.resolve(ident.as_ref()?);
        let (switch, push) = (resolve(&rule.switch), resolve(&rule.push));
        let shift =
            Shift { pops: rule.pop.is_some(), may_stay: rule.or_stay.is_some(), switch, push };
        if shift.targets().len() == rule.targets().len() { shift } else { Shift::default() }
    }
}

/// The help for a mode without rules, for which another may have been `meant`.
fn mend(mode: &str, meant: Option<&str>) -> String {
    match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("put rules in it with `mode = {mode}`"),
    }
}

/// A mode's name in the generated enum: `block_comment` becomes `BlockComment`.
pub(crate) fn variant_name(mode: &str) -> String {
    let mut name = String::new();
    for part in mode.split('_') {
        let mut letters = part.chars();
        name.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        name += letters.as_str();
    }

    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Mode{name}")
    }
}
