//! Puts a template, scripts, styles and data into one file that asks nothing of the network.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use minijinja::{Environment, UndefinedBehavior, Value, context};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::InputFile;
use crate::plain;

const SCRIPTS: [&str; 4] = [
    include_str!("shell/dom.js"),
    include_str!("shell/format.js"),
    include_str!("shell/table.js"),
    include_str!("shell/chart.js"),
];
const STYLES: &str = include_str!("shell/page.css");

/// The source files of one kind of page.
pub(crate) struct Page {
    /// What the page is, above its title.
    pub(crate) kind: &'static str,
    /// Extends `page.html`, and fills its blocks `nav` and `main`. Every value is escaped.
    pub(crate) template: &'static str,
    /// Run in this order after those of the shell, in one scope.
    pub(crate) scripts: &'static [&'static str],
    /// Follows the shell's styles.
    pub(crate) styles: &'static str,
}

impl Page {
    /// Writes the page. The template sees `text` as `page`, and scripts get `data` from
    /// `pageData()`, with `null` for a number that is not finite.
    pub(crate) fn write(
        &self,
        out: &mut impl Write,
        title: &str,
        inputs: &[InputFile],
        text: &impl Serialize,
        data: &impl Serialize,
    ) -> io::Result<()> {
        let script = source(SCRIPTS.iter().chain(self.scripts).copied());
        let styles = source([STYLES, self.styles]);
        // With no `<` in it, no text can end the element or open a comment.
        let data = serde_json::to_string(data)?.replace('<', "\\u003c");
        let values = context! {
            kind => self.kind,
            title => plain(title.trim()),
            version => env!("CARGO_PKG_VERSION"),
            inputs,
            page => text,
            script_hash => hash(&script),
            styles_hash => hash(&styles),
            script => Value::from_safe_string(script),
            styles => Value::from_safe_string(styles),
            data => Value::from_safe_string(data),
        };
        out.write_all(self.render(values).map_err(io::Error::other)?.as_bytes())?;
        out.flush()
    }

    fn render(&self, values: Value) -> Result<String, minijinja::Error> {
        let mut templates = Environment::new();
        templates.set_undefined_behavior(UndefinedBehavior::Strict);
        templates.set_keep_trailing_newline(true);
        templates.set_trim_blocks(true);
        // The ending of these names is what turns escaping on.
        templates.add_template("page.html", include_str!("shell/page.html"))?;
        templates.add_template("body.html", self.template)?;
        templates.get_template("body.html")?.render(values)
    }
}

/// Browsers hash a script with its line ends as LF, whatever a checkout has made of them.
fn source<'a>(files: impl IntoIterator<Item = &'a str>) -> String {
    files.into_iter().collect::<Vec<_>>().join("\n").replace("\r\n", "\n")
}

/// Lets the Content-Security-Policy allow this source and no other.
fn hash(source: &str) -> Value {
    Value::from_safe_string(STANDARD.encode(Sha256::digest(source)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_text_and_data_stays_text() {
        let page = Page {
            kind: "Test",
            template: "{% extends 'page.html' %}{% block main %}<p>{{ page }}</p>{% endblock %}",
            scripts: &[],
            styles: "",
        };
        let markup = "</script><!--<blink>";
        let mut out = Vec::new();
        let inputs = [InputFile::new("Model", markup, b"")];
        page.write(&mut out, markup, &inputs, &markup, &[markup]).unwrap();
        let html = String::from_utf8(out).unwrap();
        assert!(!html.contains("<blink") && !html.contains("<!--"));
        assert_eq!(html.matches("</script>").count(), 2);
        assert_eq!(html.matches("&lt;blink&gt;").count(), 4);
    }
}
