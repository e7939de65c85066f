//! Numbers the modes, and reports those without rules, those that nothing enters, and cycles of `otherwise`.

use automata_core::lexer::{self, Interner, MAX_MODES, ModeId, nearest_name, sort_by_key};
use syn::Ident;
use syn::ext::IdentExt;

use super::inheritance::Inheritance;
use crate::errors::Errors;
use crate::parse::{Definition, ModeChange, ModeList, Options, Rule, RuleKind};

const MAIN: &str = "main";
pub(super) const START: ModeId = ModeId::new(0);

pub(crate) struct Modes {
    /// By [`ModeId`]: each name, and where it is first written. Lexing starts in the first.
    modes: Vec<(String, Ident)>,
    /// Their names in the generated enum, likewise.
    variants: Interner<String>,
    inheritance: Inheritance,
    /// Whether any rule names a mode or changes it.
    pub(crate) are_used: bool,
}

impl Modes {
    pub(super) fn new(definition: &Definition, rules: &[&Rule], errors: &mut Errors) -> Self {
        let options = &definition.options;
        let of_markers =
            definition.markers().into_iter().filter_map(|(_, marker)| marker.modes.as_ref());
        let lists: Vec<&ModeList> =
            rules.iter().filter_map(|rule| rule.modes.as_ref()).chain(of_markers).collect();
        let are_used = !lists.is_empty()
            || !options.modes.is_empty()
            || options.start.is_some()
            || rules.iter().any(|rule| rule.change.is_some());
        let mut modes = Self {
            modes: Vec::new(),
            variants: Interner::new(),
            inheritance: Inheritance::default(),
            are_used,
        };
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
        let entered_by_code = &options.entered_by_code;
        let fills_every_mode = rules.iter().any(|rule| matches!(rule.modes, Some(ModeList::All)));
        let targets = rules.iter().flat_map(|rule| &rule.change).flat_map(ModeChange::targets);
        let parents = options.modes.iter().flat_map(|mode| mode.inherits.iter().flatten());
        let named = modes.modes.len();
        for ident in targets.chain(entered_by_code).chain(parents) {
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
            let help = modes.resolve(ident).map_or_else(
                || format!("put rules in it with `mode = {ident}`"),
                |meant| modes.suggest(meant),
            );
            let problem = if fills_every_mode {
                format!(
                    "the mode `{ident}` has no rules of its own\nhelp: {help} If not, declare it on the enum with `mode({ident})`"
                )
            } else {
                format!("the mode `{ident}` has no rules\nhelp: {help}")
            };
            errors.at(ident.span(), problem);
        }
        if let Some((_, excess)) = modes.modes.get(MAX_MODES) {
            errors.over(excess, format!("too many modes: the limit is {MAX_MODES}"));
            return modes;
        }
        let mut links = Vec::new();
        for mode in &options.modes {
            for parent in mode.inherits.iter().flatten() {
                let pair = modes.exactly(&mode.name).zip(modes.resolve(parent));
                links.extend(pair.map(|(heir, resolved)| (heir, resolved, parent)));
            }
        }
        modes.inheritance = Inheritance::new(&modes.names(), &links, errors);
        // A faulty rule may have been meant to fill a mode, or to enter one.
        if rules.iter().all(|rule| !rule.is_faulty) {
            modes.check_ways_in(rules, options, errors);
        }
        modes.check_otherwise(rules, errors);
        modes
    }

    fn define(&mut self, ident: &Ident, errors: &mut Errors) {
        let name = ident.unraw().to_string();
        match self.modes.get(self.variants.intern(variant_name(&name))) {
            Some((known, _)) if *known == name => {}
            Some((known, _)) => errors.at(ident.span(), format!("the modes `{name}` and `{known}` differ too little\nhelp: did you mean `{known}`?")),
            None => self.modes.push((name, ident.clone())),
        }
    }

    /// The modes then keep their names, for the code that uses those, but none has a number or a rule.
    pub(super) fn is_over_limit(&self) -> bool {
        self.modes.len() > MAX_MODES
    }

    fn check_ways_in(&self, rules: &[&Rule], options: &Options, errors: &mut Errors) {
        if let Some(first) =
            rules.first().filter(|_| rules.iter().all(|rule| !self.of(rule).contains(&START)))
        {
            let (start, others) = (self.name(START), self.modes[1..].iter());
            let help = match nearest_name(start, others.map(|(name, _)| name.as_str())) {
                _ if start == MAIN => String::from(
                    "a rule is in `main` if it has no `mode`, or if its `mode` lists `main`; to start in another mode, give the enum `start = name`",
                ),
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("put rules in it with `mode = {start}`"),
            };
            return errors.at(
                options.start.as_ref().map_or(first.pattern.span(), Ident::span),
                format!("lexing starts in the mode `{start}`, which has no rules\nhelp: {help}"),
            );
        }
        let mut edges: Vec<(ModeId, ModeId)> = Vec::new();
        for rule in rules {
            for &to in self.change_of(rule).iter().flat_map(ModeChange::targets) {
                edges.extend(self.of(rule).into_iter().map(|from| (from, to)));
            }
        }
        // A mode that is inherited is in use, though nothing may enter it.
        for heir in (0..self.modes.len()).map(ModeId::new) {
            edges.extend(self.inheritance.ancestors(heir).iter().map(|&ancestor| (heir, ancestor)));
        }
        let mut entered = vec![false; self.modes.len()];
        let mut pending: Vec<ModeId> = options
            .entered_by_code
            .iter()
            .filter_map(|ident| self.resolve(ident))
            .chain([START])
            .collect();
        loop {
            while let Some(mode) = pending.pop() {
                if !std::mem::replace(&mut entered[mode.index()], true) {
                    pending
                        .extend(edges.iter().filter(|&&(from, _)| from == mode).map(|&(_, to)| to));
                }
            }
            // Blame the head of a chain of lost modes, and not each link.
            let lost = (0..self.modes.len()).filter(|&mode| !entered[mode]).map(ModeId::new);
            let Some(mode) =
                lost.min_by_key(|&mode| edges.iter().any(|&(from, to)| to == mode && from != mode))
            else {
                return;
            };
            let (name, place) = &self.modes[mode.index()];
            let others = self
                .modes
                .iter()
                .zip(&entered)
                .filter(|&(_, &entered)| entered)
                .map(|((name, _), _)| name.as_str());
            let help = nearest_name(name, others).map_or_else(
                || format!("give a rule `push = {name}` or `switch = {name}`; if only callbacks or the parser enter it, give the enum `entered_by_code = {name}`"),
                |meant| format!("did you mean `{meant}`?"),
            );
            errors.over(place, format!("nothing enters the mode `{name}`\nhelp: {help}"));
            pending.push(mode);
        }
    }

    /// A `pop` cannot go round, since the stack runs out.
    fn check_otherwise(&self, rules: &[&Rule], errors: &mut Errors) {
        let mut switches: Vec<Option<(ModeId, &Rule)>> = vec![None; self.modes.len()];
        for &rule in rules.iter().filter(|rule| rule.kind == RuleKind::Otherwise) {
            if let (Some(ModeChange::Switch(to)), Some(from)) =
                (self.change_of(rule), self.of(rule).first())
            {
                switches[from.index()] = Some((to, rule));
            }
        }
        for first in (0..switches.len()).map(ModeId::new) {
            let next = |mode: &ModeId| switches[mode.index()].map(|(to, _)| to);
            let path: Vec<ModeId> =
                std::iter::successors(next(&first), next).take(switches.len()).collect();
            let Some(length) = path.iter().position(|&mode| mode == first) else { continue };
            // Taking the link out reports each cycle once.
            if let Some((_, rule)) = switches[first.index()].take() {
                let names: Vec<&str> =
                    [first].iter().chain(&path[..=length]).map(|&mode| self.name(mode)).collect();
                errors.at(rule.pattern.span(), format!(
                    "`otherwise` forms a cycle, `{}`, so text that no rule matches would be tried for ever\nhelp: take it off one of these modes",
                    names.join("` to `")
                ));
            }
        }
    }

    /// That of the rules which name none.
    pub(super) fn main(&self) -> Option<ModeId> {
        self.position(MAIN)
    }

    /// Whether `mode` is `main` or the start, and so is not inside anything.
    pub(super) fn is_outermost(&self, mode: ModeId) -> bool {
        mode == START || Some(mode) == self.main()
    }

    pub(super) fn name(&self, mode: ModeId) -> &str {
        &self.modes[mode.index()].0
    }

    fn suggest(&self, mode: ModeId) -> String {
        format!("did you mean `{}`?", self.name(mode))
    }

    fn position(&self, name: &str) -> Option<ModeId> {
        let index = self.variants.find(&variant_name(name))?;
        (self.modes[index].0 == name).then(|| ModeId::new(index))
    }

    fn exactly(&self, ident: &Ident) -> Option<ModeId> {
        self.position(&ident.unraw().to_string())
    }

    /// The mode that was meant, even if it is misspelt.
    pub(crate) fn resolve(&self, ident: &Ident) -> Option<ModeId> {
        if self.is_over_limit() {
            return None;
        }
        self.exactly(ident).or_else(|| {
            self.position(nearest_name(
                &ident.unraw().to_string(),
                self.modes.iter().map(|(name, _)| name.as_str()),
            )?)
        })
    }

    /// The modes in which `rule` is live.
    pub(super) fn of(&self, rule: &Rule) -> Vec<ModeId> {
        self.by_tier(rule).into_iter().flat_map(|(_, modes)| modes).collect()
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
            Some(ModeList::Named(idents)) => {
                idents.iter().filter_map(|ident| self.resolve(ident)).collect()
            }
            Some(ModeList::All) => (0..self.modes.len().min(MAX_MODES)).map(ModeId::new).collect(),
            None => Vec::from_iter(self.main()),
        };
        sort_by_key(&mut modes, |&mode| mode);
        modes.dedup();
        modes
    }

    pub(super) fn change_of(&self, rule: &Rule) -> Option<ModeChange<ModeId>> {
        Some(match rule.change.as_ref()? {
            ModeChange::Push(ident) => ModeChange::Push(self.resolve(ident)?),
            ModeChange::Switch(ident) => ModeChange::Switch(self.resolve(ident)?),
            ModeChange::SwitchAndPush(outer, inner) => {
                ModeChange::SwitchAndPush(self.resolve(outer)?, self.resolve(inner)?)
            }
            ModeChange::PopAndSwitch(ident) => ModeChange::PopAndSwitch(self.resolve(ident)?),
            ModeChange::Pop => ModeChange::Pop,
        })
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.modes.iter().map(|(name, _)| name.clone()).collect()
    }

    /// Each mode's name, and its name in the generated enum.
    pub(crate) fn variants(&self) -> impl Iterator<Item = (&str, String)> {
        self.modes.iter().map(|(name, _)| (name.as_str(), variant_name(name)))
    }
}

/// `block_comment` becomes `BlockComment`.
fn variant_name(mode: &str) -> String {
    let capitalize = |part: &str| -> String {
        part.chars()
            .enumerate()
            .map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c })
            .collect()
    };
    let name: String = mode.split('_').map(capitalize).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Mode{name}")
    }
}
