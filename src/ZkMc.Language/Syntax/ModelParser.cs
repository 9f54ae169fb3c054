namespace ZkMc.Language;

/// <summary>Parses a <c>.gc</c> or <c>.rank</c> file. After a syntax error it resumes at the next entry.</summary>
internal sealed class ModelParser
{
    private static readonly string[] Keywords = ["const", "define", "enum", "type", "init", "for", "rank", "trans", "automaton_init"];

    private readonly LoadContext context;
    private readonly TokenStream tokens;
    private readonly ExpressionParser expressions;
    private readonly EffectParser effects;
    private bool afterRank;

    private ModelParser(Fragment fragment, LoadContext context, Scope? outer)
    {
        this.context = context;
        var scanned = WithoutFences(Lexer.Scan(fragment, allowsComments: true), fragment);
        var functions = FunctionNames(scanned);
        tokens = new TokenStream(fragment, scanned);
        expressions = new ExpressionParser(tokens) { IsCallable = name => functions.Contains(name) || outer?.Find(name) is FunctionSymbol };
        effects = new EffectParser(tokens, expressions);
    }

    /// <param name="source">The file.</param>
    /// <param name="context">Takes the errors.</param>
    /// <param name="outer">The names that other files declare for it.</param>
    public static List<Declaration> Parse(SourceText source, LoadContext context, Scope? outer = null) =>
        new ModelParser(Fragment.Of(source), context, outer).Block(0);

    /// <summary><c>fair</c> is not reserved: it is a keyword only before a brace.</summary>
    public static bool AtFair(TokenStream tokens) => tokens.Current is { Kind: TokenKind.Name, Text: "fair" } && tokens.Peek(1).Is("{");

    /// <summary>For a model that cannot load without entries: says that it has none, in place of all that follows from it.</summary>
    public static void RequireEntries(List<Declaration> declarations, string path, int code, LoadContext context)
    {
        if (declarations.Count == 0 && context.ErrorCount == 0)
        {
            const string Message = "The model is empty. It needs 'init: x == 0' and commands such as '[step] x < 3 -> x = x + 1'.";
            throw new InputException(code, new SourceSpan(path, 1, 1), Message);
        }
    }

    /// <summary>A definition may be called before it is declared.</summary>
    private static HashSet<string> FunctionNames(List<Token> scanned) =>
        [.. scanned.Where((_, k) => k > 0 && scanned[k - 1].Is("define") && k + 1 < scanned.Count && scanned[k + 1].Is("("))
            .Select(name => name.Text)];

    /// <summary>Reports the first Markdown fence, and passes over them all so that the rest can be checked.</summary>
    private List<Token> WithoutFences(List<Token> scanned, Fragment fragment)
    {
        var (text, fenceEnd) = (fragment.Content, -1);
        scanned.RemoveAll(token =>
        {
            if (token.Kind == TokenKind.Invalid && token.Start >= fenceEnd && Habits.IsFence(text.AsSpan(token.Start))
                && (token.Start == 0 || char.IsWhiteSpace(text[token.Start - 1])))
            {
                if (fenceEnd < 0)
                {
                    context.Error(LanguageCodes.Syntax, fragment.Locate(token.Start, token.Start + 3), Habits.Fence);
                }

                fenceEnd = text.IndexOf('\n', token.Start) is >= 0 and var end ? end : text.Length;
            }

            return token.Start < fenceEnd && token.Kind != TokenKind.End;
        });
        return scanned;
    }

    private List<Declaration> Block(int depth)
    {
        var block = new List<Declaration>();
        while (!tokens.AtEnd && !(depth > 0 && tokens.Current.Is("}")))
        {
            if (!tokens.Take(";"))
            {
                AddEntry(block, depth);
            }
        }

        return block;
    }

    private void AddEntry(List<Declaration> block, int depth)
    {
        var (start, first) = (tokens.Position, tokens.Here);
        InputException failure;
        try
        {
            var entry = Entry(depth);

            // In 'x = if a then b else c', the entry seems to end after 'if'.
            if ((StopsShort(entry) ? Habits.OfEntry(first) ?? tokens.Habit() : null) is not { } cause)
            {
                block.Add(entry);
                return;
            }

            failure = cause;
        }
        catch (InputException exception)
        {
            failure = exception;
        }

        var habit = failure.Diagnostic.Code == LanguageCodes.Syntax ? Habits.OfEntry(first) : null;
        context.Report((habit ?? failure).Diagnostic);
        Recover(start, block, depth, isForeign: habit is not null);
    }

    /// <summary>Whether the line goes on with something that cannot start an entry, such as the bracket of <c>int[3]</c>.</summary>
    private bool StopsShort(Declaration entry)
    {
        if (tokens.AtEnd || tokens.StartsLine || tokens.Current.Is(";") || tokens.Current.Is("}"))
        {
            return false;
        }

        var isLength = entry is VariableDeclaration && tokens.Current.Is("[") && tokens.Peek(2).Is("]")
            && !ExpressionParser.StartsOperand(tokens.Peek(3));
        return isLength || !AtKeyword();
    }

    /// <summary>Skips to the next entry. In another language's text any name may be a declared one.</summary>
    private void Recover(int start, List<Declaration> block, int depth, bool isForeign)
    {
        var failure = Math.Max(tokens.Position, start + 1);
        tokens.Position = start;
        var keyword = tokens.Current;
        tokens.Position += isForeign ? 0 : 1;
        var declares = keyword.Text is "const" or "define" or "type" or "enum";
        var braces = 0;
        while (!tokens.AtEnd && (tokens.Position < failure || !Resumes(braces, depth)))
        {
            braces += tokens.Current.Is("{") ? 1 : tokens.Current.Is("}") ? -1 : 0;
            var isDeclared = isForeign || (declares && (tokens.Position == start + 1 || braces > 0));
            if (isDeclared && tokens.Current.Kind == TokenKind.Name)
            {
                block.Add(new BrokenDeclaration(tokens.Leaf(NodeKind.Name)));
            }
            else
            {
                tokens.Take();
            }

            // An enum holds no entries, so its missing brace need not hide the rest of the file.
            braces = keyword.Is("enum") && AtEntry() ? 0 : braces;
        }
    }

    private bool Resumes(int braces, int depth) => braces <= 0 && (AtEntry() || (depth > 0 && tokens.Current.Is("}")));

    private bool AtEntry() => tokens.StartsLine && AtKeyword();

    private bool AtKeyword() => tokens.Current.Is("[") || Array.Exists(Keywords, tokens.Current.Is) || AtFair(tokens);

    private Declaration Entry(int depth)
    {
        var place = tokens.Here;
        if (AtFair(tokens))
        {
            tokens.Take();
            return new FairDeclaration(place, Body(depth));
        }

        var keyword = tokens.Take();
        switch (keyword.Kind == TokenKind.Symbol ? keyword.Text : "")
        {
            case "const":
                var name = tokens.Name("a name");
                tokens.Expect("=", $"Write 'const {name.Text} = ...'.{(tokens.Current.Is("(") ? " Only a 'define' has parameters." : "")}");
                return new ValueDeclaration(name, expressions.Parse(), IsConstant: true);
            case "define":
                return Definition();
            case "enum":
                return Enum();
            case "type":
                var target = expressions.Reference("a variable's name");
                tokens.Expect(":", tokens.Current.Is("[") ? "An index bracket must touch its name." : "Write 'type x: 0..3'.");
                return new VariableDeclaration(target, TypeSyntax.Parse(tokens, expressions));
            case "init":
                tokens.Expect(":");
                return new InitDeclaration(place, expressions.Parse());
            case "for":
                return For(depth);
            case "[":
                return Guarded(place);
            case "automaton_init":
                return InitialStates(place);
            case "trans":
                return Edge(place);
            case "rank":
                return Rank(place);
            default:
                tokens.Position--;
                throw tokens.Unexpected("a declaration or a command", Advice());
        }
    }

    private string Advice() => tokens.Current.Kind == TokenKind.Name && tokens.Peek(1).Is("=")
        ? "A constant needs 'const', and an assignment a guard and '->'; 'skip' stands alone."
        : Spelling.Suggest(tokens.Current.Text, Keywords, "A command is '[label] guard -> x = 1; y = 2'.").TrimStart();

    private Declaration Definition()
    {
        var name = expressions.Reference("a name");
        var parameters = name.Kind == NodeKind.Name ? expressions.Parameters(name) : [];
        tokens.Expect("=", tokens.Current.Is("[") ? "An index bracket must touch its name." : $"Write 'define {name.Text} = ...'.");
        var value = expressions.Parse();
        if (name.Kind == NodeKind.Element)
        {
            return new ObservedDefinition(name, value);
        }

        return parameters is [] ? new ValueDeclaration(name, value, IsConstant: false) : new FunctionDeclaration(name, parameters, value);
    }

    private EnumDeclaration Enum()
    {
        var name = tokens.Name("the enum's name");
        tokens.Expect("{");
        List<Node> values = [tokens.Name("a value's name")];
        while (tokens.Take(",") && !tokens.Current.Is("}"))
        {
            values.Add(tokens.Name("a value's name"));
        }

        tokens.Expect("}", "Separate the values with ','.");
        return new EnumDeclaration(name, [.. values]);
    }

    private ForDeclaration For(int depth)
    {
        var (name, low, high) = expressions.Binding();
        return new ForDeclaration(name, low, high, Body(depth));
    }

    private List<Declaration> Body(int depth)
    {
        var brace = tokens.Here;
        tokens.Expect("{");
        var body = depth < InputLimits.Nesting ? Block(depth + 1) : throw InputLimits.TooDeep(brace.Span);
        if (!tokens.Take("}"))
        {
            context.Error(LanguageCodes.Syntax, brace.Span, "This '{' is never closed.");
        }

        return body;
    }

    private Declaration Guarded(Place bracket)
    {
        var label = Label();
        var place = tokens.From(bracket.Start);
        var guard = ExpressionParser.StartsOperand(tokens.Current) || !tokens.StartsLine
            ? expressions.Parse(Precedence.Or)
            : throw tokens.Unexpected("a guard");
        var arrow = tokens.Here;
        if (!tokens.Take("->"))
        {
            throw tokens.Unexpected("'->'", tokens.Current.Text switch
            {
                "<->" or "?" => "In a guard, this operator needs parentheses.",
                ":" => "A command is '[label] guard -> x = 1; y = 2'.",
                "[" when !tokens.StartsLine => "An index bracket must touch its name.",
                _ => "",
            });
        }

        if (!afterRank && !effects.AtEffect() && arrow.Fragment.Content[arrow.Start] == '=' && HasArrowAhead())
        {
            throw arrow.Error(LanguageCodes.Syntax, $"{Habits.ArrowForAtLeast} An implication in a guard needs parentheses.");
        }

        return afterRank && !effects.AtEffect()
            ? new RankCase(place, guard, Components())
            : new CommandDeclaration(place, label, guard, effects.Parse());
    }

    /// <summary>Whether another arrow comes before this command can have ended.</summary>
    private bool HasArrowAhead()
    {
        for (var ahead = 1; tokens.Peek(ahead) is var token && !token.Is("->"); ahead++)
        {
            var isLabel = token.Is("[") && tokens.Peek(ahead - 1).End < token.Start;
            if (isLabel || token.Is(";") || Array.Exists(Keywords, token.Is) || token.Kind == TokenKind.End)
            {
                return false;
            }
        }

        return true;
    }

    private string? Label()
    {
        var label = "";
        while (tokens.Current.Kind is TokenKind.Name or TokenKind.Number || tokens.Current.Is("-") || Lexer.IsReserved(tokens.Current.Text))
        {
            if (label.Length > InputLimits.NameLength || (label != "" && !tokens.Touches))
            {
                break;
            }

            label += tokens.Take().Text;
        }

        tokens.Expect("]", "A command starts with '[]' or a label of one word, and an index bracket must touch its name.");
        return label == "" ? null : label;
    }

    private Node[] Components() => tokens.Take("inf") ? [] : expressions.Parse() switch
    {
        { Kind: NodeKind.Tuple } tuple => tuple.Operands,
        var single => [single],
    };

    private InitialStatesDeclaration InitialStates(Place place)
    {
        tokens.Expect(":");
        List<Node> states = [State()];
        while (tokens.Take(","))
        {
            states.Add(State());
        }

        return new InitialStatesDeclaration(place, states);
    }

    private EdgeDeclaration Edge(Place place)
    {
        var isFair = tokens.Take("!");
        tokens.Expect("(");
        var from = State();
        tokens.Expect(",");
        var to = State();
        tokens.Expect(")");
        tokens.Expect(":");
        return new EdgeDeclaration(place, from, to, isFair, expressions.Parse());
    }

    private RankHeader Rank(Place place)
    {
        afterRank = true;
        tokens.Expect("(");
        var state = State();
        tokens.Expect(")");
        tokens.Expect(":");
        return new RankHeader(place, state);
    }

    private Node State() => tokens.Current.Kind == TokenKind.Number ? tokens.Leaf(NodeKind.Name) : tokens.Name("a state's name");
}
