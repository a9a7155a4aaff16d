"""The pages: views, templates, styles, ES modules and translations."""
