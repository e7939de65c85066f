//! Writes a picture as Graphviz or Mermaid source.

use super::{Node, Picture};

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
        let mut lines = vec![
            String::from("digraph {"),
            String::from(
                r#"  rankdir=LR; node [shape=circle, fontname="Helvetica"]; edge [fontname="Courier"]"#,
            ),
        ];
        for (index, (name, state)) in self.starts.iter().enumerate() {
            lines.push(format!(
                "  start{index} [shape=none, width=0, label=\"{}\"]",
                escape_dot(name)
            ));
            lines.push(format!("  start{index} -> s{}", state.index()));
        }
        for node in &self.nodes {
            let id = node.state.index();
            let shape = match (node.rule, &node.name) {
                (None, _) => "",
                (_, None) => ", peripheries=2",
                (_, Some(_)) => ", peripheries=2, shape=ellipse",
            };
            lines.push(format!("  s{id} [label=\"{}\"{shape}]", node.caption(r"\n", escape_dot)));
            lines.extend(node.edges.iter().map(|(label, target)| {
                format!("  s{id} -> s{} [label=\"{}\"]", target.index(), escape_dot(label))
            }));
        }
        lines.join("\n") + "\n}\n"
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
        let mut lines = vec![String::from("flowchart LR")];
        for (index, (name, state)) in self.starts.iter().enumerate() {
            let name = if name.is_empty() { "start" } else { name };
            lines.push(format!(
                "  start{index}>\"{}\"] --> s{}",
                escape_mermaid(name),
                state.index()
            ));
        }
        for node in &self.nodes {
            let id = node.state.index();
            let (open, close) = if node.rule.is_some() { ("(((", ")))") } else { ("((", "))") };
            lines.push(format!("  s{id}{open}\"{}\"{close}", node.caption("<br>", escape_mermaid)));
            lines.extend(node.edges.iter().map(|(label, target)| {
                format!("  s{id} -->|\"{}\"| s{}", escape_mermaid(label), target.index())
            }));
        }
        lines.join("\n") + "\n"
    }
}

impl Node {
    fn caption(&self, line_break: &str, escape: fn(&str) -> String) -> String {
        let number = self.state.index();
        self.name.as_ref().map_or_else(
            || number.to_string(),
            |name| format!("{number}{line_break}{}", escape(name)),
        )
    }
}

fn escape_dot(text: &str) -> String {
    let visible =
        |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    // Graphviz decodes entities even in plain labels.
    text.chars()
        .map(visible)
        .collect::<String>()
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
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
