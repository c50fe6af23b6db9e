"""Individual engineering exams."""
