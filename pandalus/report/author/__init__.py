"""What the author writes in the workspace's `report/`: the plan, the text and its placeholders."""
