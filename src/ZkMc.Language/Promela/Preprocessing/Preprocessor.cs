namespace ZkMc.Language.Promela;

/// <summary>Carries out the directives of a model and of the files that it includes.</summary>
internal sealed class Preprocessor(LoadContext context)
{
    private readonly Stack<OpenFile> files = [];

    /// <summary>The macros that are set from outside, which the model's own directives leave as they are.</summary>
    private readonly HashSet<string> given = [];
    private int includes;

    public Macros Macros { get; } = new();

    /// <summary>Every name in the text, whether or not it is skipped.</summary>
    public HashSet<string> Mentioned { get; } = [];

    public void Set(string name, BigInteger value, SourceSpan at)
    {
        List<Word> Words(string text) => [.. Scanner.Scan(Fragment.At(text, at))];
        given.Add(name);
        var word = new Word(WordKind.Name, name, new Place(Fragment.At(name, at), 0, 0));
        Macros.Defined[name] = new Macro(word, null, Words(Text.Invariant($"{value}")));
    }

    public List<Word> Read(SourceText source)
    {
        files.Push(new OpenFile(source));
        var words = Macros.Expand(Next);

        // After a continued line or a call over several, C's preprocessor catches up at the next space, and SPIN sees that line break.
        for (int i = 0, line = 0; i < words.Count; i++)
        {
            words[i] = words[i] is { FollowsSpace: true, StartsLine: false } word && word.Line != line
                ? word with { StartsLine = true }
                : words[i];
            line = words[i].StartsLine ? words[i].Line : line;
        }

        return words;
    }

    private static InputException Malformed(Word at, string message) => at.Error(PromelaCodes.Preprocessor, message);

    private static Word NameAfter(List<Word> line) =>
        line is [_, { Kind: WordKind.Name } name, ..] ? name : throw Malformed(line[0], $"'#{line[0].Text}' needs the name of a macro.");

    private static Macro Definition(List<Word> line)
    {
        var name = NameAfter(line);
        if (line is not [_, _, { Text: "(", FollowsSpace: false }, ..])
        {
            return new Macro(name, null, line[2..]);
        }

        var close = line.FindIndex(word => word.Is(")"));
        var list = close > 0 ? line[3..close] : throw Malformed(line[2], "The parameters are never closed with ')'.");
        if (list.Find(word => word.Is("..")) is { } dots)
        {
            throw dots.Refusal("macros with a variable number of arguments");
        }

        if (list.Count / 2 >= InputLimits.Nesting)
        {
            throw InputLimits.Exceeded(name.Place.Span, "This macro has too many parameters", InputLimits.Nesting, "parameter");
        }

        var parameters = list.Where(word => word.Kind == WordKind.Name).Select(word => word.Text).Distinct().ToList();
        return string.Join(',', parameters) == string.Concat(list.Select(word => word.Text)) && parameters.Count == (list.Count + 1) / 2
            ? new Macro(name, parameters, line[(close + 1)..])
            : throw Malformed(line[2], "The parameters of a macro are different names, with commas between them.");
    }

    private Word? Next()
    {
        while (files.TryPeek(out var file))
        {
            if (Take(file) is not { } word)
            {
                if (files.Pop().Branches.TryPeek(out var branch))
                {
                    throw Malformed(branch.Start, "This is never closed with '#endif'.");
                }
            }
            else if (word.Is("#") && word.EndsDirective)
            {
                var line = new List<Word>();
                while (file.Ahead is { EndsDirective: false })
                {
                    line.Add(Take(file)!);
                }

                Obey(line, file);
            }
            else if (!file.IsSkipping)
            {
                return word;
            }
        }

        return null;
    }

    private Word? Take(OpenFile file)
    {
        var word = file.Take();
        if (word is not null)
        {
            Macros.Spend(1, word);
            Mentioned.UnionWith(word.Kind == WordKind.Name ? [word.Text] : []);
        }

        return word;
    }

    private void Obey(List<Word> line, OpenFile file)
    {
        switch (line.FirstOrDefault()?.Text)
        {
            case "if" or "ifdef" or "ifndef":
                var holds = !file.IsSkipping && Holds(line);
                file.Branches.Push(new Branch(line[0], IsSkipped: !holds, IsSettled: holds || file.IsSkipping));
                break;
            case "elif" or "else" or "endif":
                Turn(line, file);
                break;
            case null or "pragma":
            case var _ when file.IsSkipping:
                break;
            case "define" or "undef" when given.Contains(NameAfter(line).Text):
                break;
            case "define":
                Macros.Defined[line[1].Text] = Definition(line);
                break;
            case "undef":
                Macros.Defined.Remove(line[1].Text);
                break;
            case "include":
                Include(line, file);
                break;
            case "warning":
                context.Warn(PromelaCodes.Preprocessor, line[0].Place.Span, "The model reaches a '#warning'.");
                break;
            case "error":
                throw Malformed(line[0], $"The model reaches an '#error'.\n  {Spelling.Quote(Word.Join(line[1..]))}");
            default:
                throw line[0].Refusal($"the directive {Spelling.Quote("#" + line[0].Text)}");
        }
    }

    private void Turn(List<Word> line, OpenFile file)
    {
        if (!file.Branches.TryPop(out var branch) || (branch.IsLast && !line[0].Is("endif")))
        {
            throw Malformed(line[0], $"This '#{line[0].Text}' belongs to no '#if'.");
        }

        if (!line[0].Is("endif"))
        {
            var holds = !branch.IsSettled && (line[0].Is("else") || Holds(line));
            file.Branches.Push(new Branch(branch.Start, !holds, branch.IsSettled || holds) { IsLast = line[0].Is("else") });
        }
    }

    private bool Holds(List<Word> line)
    {
        if (line.Find(IsCompilers) is { } name)
        {
            const string Message = "This is no macro here, but the C compiler that SPIN calls may define it. --const sets it.";
            context.Warn(PromelaCodes.Difference, name.Place.Span, Message);
        }

        return line[0].Text is "if" or "elif"
            ? IfCondition.Holds(line, Macros)
            : Macros.Defined.ContainsKey(NameAfter(line).Text) == line[0].Is("ifdef");
    }

    /// <summary>
    /// The guards of included files often start with two underscores too, so only what compilers are known to define counts.
    /// </summary>
    private bool IsCompilers(Word word) => !Macros.Defined.ContainsKey(word.Text)
        && word.Text.Trim('_') is "linux" or "unix" or "GNUC" or "clang" or "STDC" or "APPLE" or "WIN32" or "CYGWIN" or "x86_64" or "LP64";

    private void Include(List<Word> line, OpenFile from)
    {
        if (Macros.Expand(line[1..]) is not [{ Kind: WordKind.String } name, ..])
        {
            throw Malformed(line[0], "'#include' needs a file's name in double quotes. It is looked for beside this file.");
        }

        if (files.Count > PromelaLimits.IncludeDepth)
        {
            const string Advice = "Does a file include itself?";
            throw InputLimits.Exceeded(name.Place.Span, "Includes are nested too deeply", PromelaLimits.IncludeDepth, "level", Advice);
        }

        if (++includes > PromelaLimits.Includes)
        {
            throw InputLimits.Exceeded(name.Place.Span, "Too many files are included", PromelaLimits.Includes, "file");
        }

        files.Push(new OpenFile(context.Read(FileNames.Beside(from.Path, name.Text[1..^1]), "included file", name.Place.Span)));
    }

    /// <param name="Start">Its <c>#if</c>.</param>
    /// <param name="IsSkipped">Whether the present lines are left out.</param>
    /// <param name="IsSettled">Whether all later ones up to the <c>#endif</c> are.</param>
    private sealed record Branch(Word Start, bool IsSkipped, bool IsSettled)
    {
        public bool IsLast { get; init; }
    }

    private sealed class OpenFile
    {
        private readonly IEnumerator<Word> words;

        public OpenFile(SourceText source)
        {
            (Path, words) = (source.Path, Scanner.Scan(Fragment.Of(source)).GetEnumerator());
            Take();
        }

        public string Path { get; }

        public Word? Ahead { get; private set; }

        public Stack<Branch> Branches { get; } = [];

        public bool IsSkipping => Branches.TryPeek(out var branch) && branch.IsSkipped;

        public Word? Take()
        {
            var taken = Ahead;
            Ahead = words.MoveNext() ? words.Current : null;
            return taken;
        }
    }
}
