"""Sphinx's settings for `make docs`, which fails on any warning, and so on a broken link."""

import re

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx

import ratelab

project, release = "ratelab", ratelab.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon", "sphinxarg.ext"]
templates_path = ["_templates"]
default_role = "code"
highlight_language = "text"
smartquotes = False  # It would turn the two hyphens of a flag into a dash.
myst_heading_anchors = 3

autodoc_typehints = "none"
autodoc_preserve_defaults = True
# Results are whole sentences, which napoleon would take for a type, and several attributes may share an entry.
napoleon_custom_sections = ["Returns", ("Attributes", "params_style")]

html_theme = "furo"
html_title = f"ratelab {release}"
html_static_path, html_css_files = ["_static"], ["manual.css"]
html_show_copyright = False
html_copy_source = False


def link_public_names(app: Sphinx, page: nodes.document) -> None:
    """A page's `ratelab.name` stays plain Markdown in the repository, and leads to the API reference on the site."""
    for code in list(page.findall(nodes.literal)):
        if re.fullmatch(r"ratelab(\.[A-Za-z]\w*)+", code.astext()) and isinstance(code.parent, nodes.paragraph):
            link = pending_xref("", code.deepcopy(), refdomain="py", reftype="obj", reftarget=code.astext())
            link["refwarn"] = True
            code.replace_self(link)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", link_public_names)
