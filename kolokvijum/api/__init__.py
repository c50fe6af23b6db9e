"""The one service layer, with a module for each job. `kolokvijum` offers its public names."""
