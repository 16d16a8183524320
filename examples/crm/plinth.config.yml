# Sorts text as people expect: apple, Brass, item 2, item 10.
collation: natural
