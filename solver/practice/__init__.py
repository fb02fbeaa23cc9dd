"""The student decides first, and a wrong answer gets its likely cause."""
