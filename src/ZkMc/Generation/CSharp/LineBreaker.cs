namespace ZkMc.Generation.CSharp;

/// <summary>Breaks a long line of code after a comma or before an operator, inside as few brackets as it can.</summary>
internal static class LineBreaker
{
    private static readonly string[] Operators = ["=> ", "? ", ": ", "|| ", "&& ", "+ ", "- "];

    public static IEnumerable<string> Split(string code, int width)
    {
        var (breaks, next, start) = (code.Length > width ? Breaks(code) : [], 0, 0);
        while (code.Length - start > width && next < breaks.Count)
        {
            var best = next;
            for (var b = next; b < breaks.Count && breaks[b].At - start <= width; b++)
            {
                var leavesStub = breaks[best].At - start < width / 4;
                best = leavesStub || breaks[b].Cost <= breaks[best].Cost ? b : best;
            }

            yield return code[start..breaks[best].At];
            (start, next) = (breaks[best].At + 1, best + 1);
        }

        yield return code[start..];
    }

    /// <summary>The spaces that may become line breaks. None lies in a string.</summary>
    private static List<(int At, int Cost)> Breaks(string code)
    {
        var (breaks, depth, isQuoted) = (new List<(int, int)>(), 0, false);
        for (var i = 0; i < code.Length; i++)
        {
            switch (code[i])
            {
                case '\\':
                    i++;
                    break;
                case '"':
                    isQuoted = !isQuoted;
                    break;
                case '(' or '[' or ')' or ']' when !isQuoted:
                    depth += code[i] is '(' or '[' ? 1 : -1;
                    break;
                case ' ' when !isQuoted && RankAt(code, i) is >= 0 and var rank:
                    breaks.Add((i, (depth * Operators.Length) + rank));
                    break;
            }
        }

        return breaks;
    }

    private static int RankAt(string code, int space) => code[space - 1] == ','
        ? 0
        : Array.FindIndex(Operators, symbol => code.AsSpan(space + 1).StartsWith(symbol, StringComparison.Ordinal));
}
