"""One small document model, and its renderings as HTML, LaTeX and plain text."""
