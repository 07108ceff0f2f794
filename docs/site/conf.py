"""Sphinx's settings. build.py puts this file beside the pages that it gathers."""

import specsketch

project = "specsketch"
author = copyright = "The specsketch developers"
release = specsketch.__version__

extensions = ["breathe", "myst_nb", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]

myst_heading_anchors = 3
nb_execution_mode = "force"
nb_execution_in_temp = True
nb_execution_raise_on_error = True
nb_execution_timeout = 300
smartquotes = False

# A name in single backticks links to its help, if it has any.
default_role = "py:obj"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autosummary_generate = False
numpydoc_show_class_members = False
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
