"""Views: what a state looks like on paper. All are computed from the one engine."""
