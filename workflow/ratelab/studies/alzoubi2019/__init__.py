"""H. A. Al-Zoubi (2019), Bond and option prices with permanent shocks."""
