using System.Text;
using System.Text.RegularExpressions;

namespace ZkMc.Language.Promela;

/// <summary>Splits text into words, as C's preprocessor does, but with Promela's operators.</summary>
internal sealed partial class Scanner
{
    private const string Singles = "()[]{}<>=!?+-*/%&|^~:;,.@#";

    private static readonly string[] Multiples =
        ["<->", "::", "->", "..", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "!!", "??", "##", "<>", "[]", "/\\", "\\/"];

    private readonly Fragment fragment;
    private readonly string text;
    private int position;

    private Scanner(Fragment fragment) => (this.fragment, text) = (fragment, fragment.Content);

    public static IEnumerable<Word> Scan(Fragment fragment) => new Scanner(Spliced(fragment)).Words();

    [GeneratedRegex(@"\\[ \t]*\n")]
    private static partial Regex Continuation();

    /// <summary>Joins each line that ends in a backslash to the next.</summary>
    private static Fragment Spliced(Fragment whole)
    {
        var (joined, cuts, removed, from) = (new StringBuilder(), new List<int>(), new List<int> { 0 }, 0);
        foreach (var match in Continuation().EnumerateMatches(whole.Content))
        {
            joined.Append(whole.Content, from, match.Index - from);
            from = match.Index + match.Length;
            if (cuts is [.., var last] && last == joined.Length)
            {
                removed[^1] += match.Length;
                continue;
            }

            cuts.Add(joined.Length);
            removed.Add(removed[^1] + match.Length);
        }

        int Before(int offset)
        {
            var found = cuts.BinarySearch(offset);
            return offset + removed[found >= 0 ? found + 1 : ~found];
        }

        return new Fragment(joined + whole.Content[from..], (start, end) => whole.Locate(Before(start), Before(end - 1) + 1));
    }

    private static string Stray(char c) => c switch
    {
        TextDecoder.Undecodable => TextDecoder.UndecodableMessage,
        '"' or '\'' => "This quotation mark is not closed on its line.",
        > ' ' and <= '~' => $"Unexpected character '{c}'.",
        _ => Text.Invariant($"Unexpected character U+{(int)c:X4}. Outside comments and strings, Promela is written in ASCII."),
    };

    private IEnumerable<Word> Words()
    {
        for (var (end, endsDirective) = (0, true); ; (end, endsDirective) = (position, false))
        {
            endsDirective |= SkipBlanks();
            if (position == text.Length)
            {
                yield break;
            }

            var start = position;
            var (kind, problem) = Next();
            yield return new Word(kind, problem ?? text[start..position], new Place(fragment, start, position))
            {
                StartsLine = endsDirective || text.AsSpan(end, start - end).Contains('\n'),
                EndsDirective = endsDirective,
                FollowsSpace = start > end,
                Line = fragment.Locate(start, position).Line,
            };
        }
    }

    /// <summary>Whether it passed a line break outside comments.</summary>
    private bool SkipBlanks()
    {
        for (var hasBreak = false; ;)
        {
            var rest = text.AsSpan(position);
            if (rest is [' ' or '\t' or '\n', ..])
            {
                hasBreak |= text[position++] == '\n';
            }
            else if (rest is ['/', '/', ..])
            {
                position += rest.IndexOf('\n') is >= 0 and var length ? length : rest.Length;
            }
            else if (rest is ['/', '*', ..])
            {
                position += rest[2..].IndexOf("*/") is >= 0 and var inside
                    ? inside + 4
                    : throw new Place(fragment, position, position + 2).Error(LanguageCodes.Syntax, "This comment is never closed.");
            }
            else
            {
                return hasBreak;
            }
        }
    }

    private (WordKind Kind, string? Problem) Next()
    {
        var (start, first) = (position, text[position]);
        while (position < text.Length && (char.IsAsciiLetterOrDigit(text[position]) || text[position] == '_'))
        {
            position++;
        }

        if (position > start)
        {
            return position - start <= InputLimits.NameLength
                ? (char.IsAsciiDigit(first) ? WordKind.Number : WordKind.Name, null)
                : throw InputLimits.Exceeded(
                    fragment.Locate(start, position), "This name is too long", InputLimits.NameLength, "character");
        }

        if (first is '"' or '\'')
        {
            return SkipQuoted(first) ? (first == '"' ? WordKind.String : WordKind.Character, null) : (WordKind.Invalid, Stray(first));
        }

        position += Array.Find(Multiples, symbol => text.AsSpan(start).StartsWith(symbol))?.Length ?? 1;
        return position > start + 1 || Singles.Contains(first) ? (WordKind.Symbol, null) : (WordKind.Invalid, Stray(first));
    }

    /// <summary>An open quotation takes the rest of its line, so that prose under <c>#if 0</c> may have apostrophes.</summary>
    private bool SkipQuoted(char mark)
    {
        for (position++; position < text.Length && text[position] != '\n'; position++)
        {
            if (text[position] == mark)
            {
                position++;
                return true;
            }

            position += text[position] == '\\' && position + 1 < text.Length ? 1 : 0;
        }

        return false;
    }
}
