namespace ZkMc.Language.Promela;

/// <param name="Name">Where it is defined.</param>
/// <param name="Parameters">Null if it takes no parentheses.</param>
/// <param name="Body">What it stands for.</param>
internal sealed record Macro(Word Name, List<string>? Parameters, List<Word> Body);

/// <summary>The macros that are defined, and their expansion by the rules of C.</summary>
internal sealed class Macros
{
    private readonly HashSet<string> open = [];
    private long words;

    public Dictionary<string, Macro> Defined { get; } = [];

    /// <summary>The words between a pair of parentheses, split at the commas outside any inner pair.</summary>
    /// <param name="call">Where an error points.</param>
    /// <param name="next">Gives the words after the opening parenthesis, and null at the end.</param>
    /// <param name="count">How many arguments there must be.</param>
    public static List<List<Word>> Arguments(Word call, Func<Word?> next, int count)
    {
        List<List<Word>> arguments = [[]];
        for (var depth = 1; ;)
        {
            var word = next() ?? throw call.Error(PromelaCodes.Preprocessor, $"The arguments of '{call.Text}' are never closed with ')'.");
            depth += word.Is("(") ? 1 : word.Is(")") ? -1 : 0;
            if (depth == 0)
            {
                break;
            }

            if (depth == 1 && word.Is(","))
            {
                arguments.Add([]);
                continue;
            }

            arguments[^1].Add(word.StartsLine ? word with { StartsLine = false } : word);
        }

        return arguments.Count == count || (count == 0 && arguments is [[]])
            ? arguments
            : throw call.Error(PromelaCodes.Preprocessor, $"'{call.Text}' takes {Text.Count(count, "argument")}.");
    }

    /// <summary>Counts words that are read or written.</summary>
    public void Spend(int count, Word at)
    {
        if ((words += count) > PromelaLimits.Tokens)
        {
            throw InputLimits.Exceeded(at.Place.Span, "The model is too long with its macros written out", PromelaLimits.Tokens, "token");
        }
    }

    public List<Word> Expand(List<Word> input, int depth = 0)
    {
        var at = 0;
        return Expand(() => at < input.Count ? input[at++] : null, depth);
    }

    /// <param name="source">Gives the next word, or null at the end. It may change what is defined.</param>
    /// <param name="depth">How many arguments lie around these words.</param>
    public List<Word> Expand(Func<Word?> source, int depth = 0)
    {
        // What a macro wrote is read again before the rest, with an End word where that macro may be expanded once more.
        var (pending, output, owesBreak) = (new Stack<Word>(), new List<Word>(), false);
        while (Next() is { } word)
        {
            word = owesBreak ? word with { StartsLine = true } : word;
            owesBreak = false;
            if (word is not { Kind: WordKind.Name, IsFinal: false } || !Defined.TryGetValue(word.Text, out var macro)
                || (macro.Parameters is not null && !TakeParenthesis()))
            {
                output.Add(word);
                continue;
            }

            if (depth + open.Count >= InputLimits.Nesting)
            {
                throw InputLimits.TooDeep(word.Place.Span);
            }

            var written = Substitute(macro, word, macro.Parameters is { } names ? Arguments(word, Next, names.Count) : [], depth);
            open.Add(word.Text);
            pending.Push(word with { Kind = WordKind.End });
            for (var i = written.Count - 1; i >= 0; i--)
            {
                pending.Push((i == 0 ? written[i].InPlaceOf(word) : written[i]) with { Line = word.Line });
            }

            owesBreak = written.Count == 0 && word.StartsLine;
        }

        return output;

        Word? Next()
        {
            while (pending.TryPeek(out var top) && top.Kind == WordKind.End)
            {
                open.Remove(pending.Pop().Text);
            }

            var next = pending.Count > 0 ? pending.Pop() : source();
            return next is { Kind: WordKind.Name } && open.Contains(next.Text) ? next with { IsFinal = true } : next;
        }

        bool TakeParenthesis()
        {
            var next = Next();
            if (next is not null && !next.Is("("))
            {
                pending.Push(next);
            }

            return next?.Is("(") ?? false;
        }
    }

    private static Word Paste(Word left, Word right) =>
        Scanner.Scan(Fragment.At(left.Text + right.Text, left.Place.Span)).ToList() is [{ Kind: not WordKind.Invalid } joined]
            ? left with { Kind = joined.Kind, Text = joined.Text, IsFinal = false }
            : throw left.Error(PromelaCodes.Preprocessor, "'##' joins two tokens that do not make one.");

    private List<Word> Substitute(Macro macro, Word call, List<List<Word>> arguments, int depth)
    {
        var (body, written, expanded) = (macro.Body, new List<Word>(), new List<Word>?[arguments.Count]);
        int ParameterAt(int i) => i < body.Count && body[i].Kind == WordKind.Name ? macro.Parameters?.IndexOf(body[i].Text) ?? -1 : -1;
        for (var (i, hasLeft) = (0, false); i < body.Count; i++)
        {
            var pastes = body[i].Is("##") && i + 1 < body.Count;
            i += pastes ? 1 : 0;
            var own = body[i] with { Place = call.Place, Original = body[i], StartsLine = false };
            List<Word> part = [own];
            if (own.Is("#") && ParameterAt(i + 1) is >= 0 and var quoted)
            {
                i++;
                Spend(arguments[quoted].Sum(word => word.Text.Length), call);
                part = [own with { Kind = WordKind.String, Text = $"\"{Word.Join(arguments[quoted])}\"" }];
            }
            else if (ParameterAt(i) is >= 0 and var k)
            {
                var isRaw = pastes || (i + 1 < body.Count && body[i + 1].Is("##"));
                Spend(expanded[k] is null ? arguments[k].Count : 0, call);
                part = isRaw ? arguments[k] : expanded[k] ??= Expand(arguments[k], depth + 1);
            }

            Spend(1 + part.Count, call);
            if (part.Count > 0)
            {
                var joins = pastes && hasLeft;
                var first = joins ? Paste(written[^1], part[0]) : part[0].InPlaceOf(own);
                written.RemoveRange(written.Count - (joins ? 1 : 0), joins ? 1 : 0);
                written.AddRange([first, .. part.Skip(1)]);
            }

            hasLeft = part.Count > 0 || (pastes && hasLeft);
        }

        return written;
    }
}
