"""The manual lists exactly the codes of the library's diagnostics and the program's warnings."""

import re

from program import ROOT

# A code comes first in a diagnostic's braces, or among the arguments of a helper that makes one.
MAKERS = r"(?:\.code = |push_back\(\s*\{|return \{\s*\{|doubt\(\s*\{|\badd\(\s*(?=\"\w+\",\s*fmt))"
FINDINGS = r"\{&R::\w+, |report\.disagreements,\s*"


def test_every_code_is_in_the_manual():
    source = "".join(path.read_text() for path in (ROOT / "libattitude/src").rglob("*.cpp"))
    made = set(re.findall(rf'(?:{MAKERS}|{FINDINGS})"([a-z_0-9]+)",', source))
    program = "".join(path.read_text() for path in (ROOT / "pipeline").rglob("*.cpp"))
    made |= set(
        re.findall(
            r'(?:\bwarn(?:_of_each)?\(|(?:doubts|warnings).push_back\(\s*\{)\s*"(\w+)",', program
        )
    )
    page = (ROOT / "docs/warnings.md").read_text().split("\n## ", 1)[1]
    listed = set(re.findall(r"`(\w+)`", "".join(re.findall(r"^\|([^|]+)\|", page, re.M))))
    assert len(listed) > 25 and made == listed
