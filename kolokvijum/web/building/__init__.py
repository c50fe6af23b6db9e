"""The forms of the Build screen: how what is typed stands for the keys of the exam file."""
