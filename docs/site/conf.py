"""Sphinx's settings. build.py puts this file beside the pages that it gathers."""

from numpydoc.xref import DEFAULT_LINKS

import specsketch

project = "specsketch"
author = copyright = "The specsketch developers"
release = specsketch.__version__

extensions = ["breathe", "myst_nb", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]

myst_heading_anchors = 3
nb_execution_mode = "off"  # build.py runs the notebooks
nb_output_stderr = "remove"  # progress bars
smartquotes = False

# A name in single backticks links to its help, if it has any.
default_role = "py:obj"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autosummary_generate = False
numpydoc_show_class_members = False
numpydoc_xref_param_type = True
# Only this package's types become links, as the others' manuals are on the network.
numpydoc_xref_aliases = {name: f":obj:`{name}`" for name in DEFAULT_LINKS}
numpydoc_xref_aliases |= {name: f":obj:`~specsketch.{name}`" for name in specsketch.__all__}
numpydoc_xref_ignore = "all"
toc_object_entries_show_parents = "hide"

breathe_projects = {"specsketch": "../doxygen/xml"}
breathe_default_project = "specsketch"
breathe_domain_by_extension = {"h": "c"}
breathe_show_include = False

html_theme = "furo"
html_title = f"specsketch {release}"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_copy_source = False
html_show_copyright = False
