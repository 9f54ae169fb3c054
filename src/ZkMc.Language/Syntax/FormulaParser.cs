namespace ZkMc.Language;

/// <summary>Parses LTL, in which operator letters may be joined to each other and to a name, as in <c>GFp</c>.</summary>
internal static class FormulaParser
{
    public static bool IsOperator(string word) => word is "G" or "F" or "X" or "U" or "R" or "W" or "M";

    public static Node Parse(Fragment fragment, Func<string, bool> declares)
    {
        var scanned = Lexer.Scan(fragment, allowsComments: false);
        var bound = new HashSet<string>();
        var tokens = new List<Token>(scanned.Count);
        for (var i = 0; i < scanned.Count; i++)
        {
            var token = scanned[i];
            if (i + 1 < scanned.Count && scanned[i + 1].Is("in"))
            {
                bound.Add(token.Text);
            }

            var letters = token.Kind == TokenKind.Name ? JoinedOperators(token, fragment, IsKnown) : 0;
            for (var k = 0; k < letters; k++)
            {
                tokens.Add(new Token(TokenKind.Name, token.Text[k..(k + 1)], token.Start + k, token.Start + k + 1));
            }

            if (letters == 0 || letters < token.Text.Length)
            {
                var rest = token.Text[letters..];
                tokens.Add(new Token(Lexer.IsReserved(rest) ? TokenKind.Symbol : token.Kind, rest, token.Start + letters, token.End));
            }
        }

        return ExpressionParser.ParseWhole(fragment, stream => new ExpressionParser(stream, IsKnown).Parse(), tokens);

        bool IsKnown(string word) => bound.Contains(word) || declares(word);
    }

    /// <summary>How many letters at the start of a word are operators.</summary>
    private static int JoinedOperators(Token token, Fragment fragment, Func<string, bool> isKnown)
    {
        var (word, found) = (token.Text, 0);
        if (isKnown(word))
        {
            return 0;
        }

        for (var length = 1; length <= word.Length && word[length - 1] is 'G' or 'F' or 'X'; length++)
        {
            var rest = word[length..];
            if (rest is "" or "true" or "false" || isKnown(rest))
            {
                found = found == 0 ? length : throw new Place(fragment, token.Start, token.End).Error(
                    LanguageCodes.AmbiguousWord,
                    $"'{word}' may be '{word.Insert(found, " ")}' or '{word.Insert(length, " ").TrimEnd()}'. Separate the operators.");
            }
        }

        return found;
    }
}
