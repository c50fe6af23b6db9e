"""Copy detection. Sheets differ, so a wrong answer that is right for another sheet is evidence."""
