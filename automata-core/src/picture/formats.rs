//! Writes a picture as Graphviz or Mermaid source.

use super::{DrawnState, Picture};

impl Picture {
    /// The picture in Graphviz's DOT language. `dot -Tsvg` draws it.
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa};
    /// let dot = Nfa::from_pattern("a", &Limits::default())?.picture().to_dot();
    /// assert!(dot.contains(r#"s0 -> s1 [label="a"]"#));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph {\n  rankdir=LR; ");
        dot += "node [shape=circle, fontname=\"Helvetica\"]; edge [fontname=\"Courier\"]\n";
        for (index, (name, state)) in self.starts.iter().enumerate() {
            dot +=
                &format!("  start{index} [shape=none, width=0, label=\"{}\"]\n", escape_dot(name));
            dot += &format!("  start{index} -> s{}\n", state.index());
        }
        for node in &self.nodes {
            let id = node.state.index();
            let shape = match (node.rule, &node.name) {
                (None, _) => "",
                (_, None) => ", peripheries=2",
                (_, Some(_)) => ", peripheries=2, shape=ellipse",
            };
            dot += &format!("  s{id} [label=\"{}\"{shape}]\n", node.caption(r"\n", escape_dot));
            for (label, target) in &node.edges {
                dot +=
                    &format!("  s{id} -> s{} [label=\"{}\"]\n", target.index(), escape_dot(label));
            }
        }
        dot + "}\n"
    }

    /// The picture as a Mermaid flowchart, which many Markdown viewers draw.
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa};
    /// let chart = Nfa::from_pattern("a", &Limits::default())?.picture().to_mermaid();
    /// assert!(chart.contains(r#"s0 -->|"a"| s1"#));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (index, (name, state)) in self.starts.iter().enumerate() {
            let name = escape_mermaid(if name.is_empty() { "start" } else { name });
            chart += &format!("  start{index}>\"{name}\"] --> s{}\n", state.index());
        }
        for node in &self.nodes {
            let (id, caption) = (node.state.index(), node.caption("<br>", escape_mermaid));
            let (open, close) = if node.rule.is_some() { ("(((", ")))") } else { ("((", "))") };
            chart += &format!("  s{id}{open}\"{caption}\"{close}\n");
            for (label, target) in &node.edges {
                chart +=
                    &format!("  s{id} -->|\"{}\"| s{}\n", escape_mermaid(label), target.index());
            }
        }
        chart
    }
}

impl DrawnState {
    fn caption(&self, line_break: &str, escape: fn(&str) -> String) -> String {
        match &self.name {
            Some(name) => format!("{}{line_break}{}", self.state.index(), escape(name)),
            None => self.state.index().to_string(),
        }
    }
}

fn escape_dot(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        // Graphviz decodes entities even in plain labels.
        '&' => String::from("&amp;"),
        _ if c.is_control() => format!("\\{}", c.escape_default()),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Mermaid reads labels as Markdown and HTML, so all punctuation is written as entities.
fn escape_mermaid(text: &str) -> String {
    let escape = |c: char| {
        if c.is_ascii_punctuation() || c.is_control() {
            format!("#{};", u32::from(c))
        } else {
            c.to_string()
        }
    };
    text.chars().map(escape).collect()
}
