"""Problems: givens and steps, solving them, and the working and slips that follow from them."""
