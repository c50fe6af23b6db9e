"""What sheets and keys say, as blocks for any writer."""
