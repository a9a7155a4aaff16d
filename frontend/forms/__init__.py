"""Forms read what was typed and hand it on as a document. The rules are the solver's."""
