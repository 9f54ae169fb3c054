namespace ZkMc.Language;

/// <summary>From the loosest binding to the tightest.</summary>
internal enum Precedence
{
    None,
    Conditional,
    Iff,
    Implies,
    Or,
    And,
    Until,
    Prefix,
    Comparison,
    Shift,
    Sum,
    Product,
    Negation,
    Power,
}

/// <summary>One grammar for numbers, conditions and formulas; the binder tells them apart.</summary>
/// <param name="tokens">The input.</param>
/// <param name="declares">
/// In a formula, which names the spec declares. Null elsewhere, where the temporal letters are ordinary names.
/// </param>
internal sealed class ExpressionParser(TokenStream tokens, Func<string, bool>? declares = null)
{
    private int depth;
    private bool inAssignment;

    /// <summary>Which names take arguments. After any other, a parenthesis is a syntax error, which a habit may explain.</summary>
    public Func<string, bool>? IsCallable { get => field ?? declares; init; }

    /// <summary>Parses a value of a spec in full.</summary>
    public static T ParseWhole<T>(Fragment fragment, Func<TokenStream, T> parse, List<Token>? scanned = null)
    {
        var tokens = new TokenStream(fragment, scanned ?? Lexer.Scan(fragment, allowsComments: false));
        var result = parse(tokens);
        return tokens.AtEnd ? result : throw tokens.Unexpected("an operator or the end");
    }

    public static Node ParseWhole(Fragment fragment) => ParseWhole(fragment, tokens => new ExpressionParser(tokens).Parse());

    public static bool StartsOperand(Token token) => token.Kind is TokenKind.Name or TokenKind.Number
        || (token.Kind == TokenKind.Symbol && token.Text is "(" or "-" or "!" or "true" or "false" or "all" or "exists" or "sum");

    /// <summary>Parses the operators that bind at least as tightly as the given level.</summary>
    public Node Parse(Precedence least = Precedence.Conditional)
    {
        try
        {
            if (++depth > 2 * InputLimits.Nesting)
            {
                throw InputLimits.TooDeep(tokens.Here.Span);
            }

            var start = tokens.Current.Start;
            var left = Operand(least);
            while (Level(tokens.Current) is var level && level >= least)
            {
                left = Infix(left, level, start);
            }

            return left;
        }
        finally
        {
            depth--;
        }
    }

    /// <summary>The right side of an assignment, where a lone '=' is a mistake.</summary>
    public Node ParseAssigned(Precedence least)
    {
        inAssignment = true;
        try
        {
            return Parse(least);
        }
        finally
        {
            inAssignment = false;
        }
    }

    /// <summary>A name, with its indices if a bracket touches it.</summary>
    public Node Reference(string what)
    {
        var name = tokens.Name(what);
        if (!AtIndex())
        {
            return name;
        }

        Node[] indices = [Index()];
        indices = AtIndex() ? [indices[0], Index()] : indices;
        return AtIndex()
            ? throw tokens.Error("An array has one or two dimensions. Index it as a[plane][row * width + column].")
            : new Node(NodeKind.Element, name.Text, tokens.From(name.Place.Start), indices);
    }

    /// <summary>What follows the name of a definition: nothing, or "(a, b)".</summary>
    public Node[] Parameters(Node name)
    {
        if (!tokens.Take("("))
        {
            return [];
        }

        if (BuiltIn(name.Text) is not null)
        {
            throw name.Place.Error(LanguageCodes.Redeclared, $"'{name.Text}' is a built-in function. Choose another name.");
        }

        var (parameters, seen) = (new List<Node>(), new HashSet<string>());
        do
        {
            var parameter = tokens.Name("a parameter's name");
            parameters.Add(seen.Add(parameter.Text)
                ? parameter
                : throw parameter.Place.Error(LanguageCodes.Redeclared, $"There is already a parameter '{parameter.Text}'."));
        }
        while (tokens.Take(","));

        tokens.Expect(")", "A parameter is only a name, and ',' separates them.");
        return [.. parameters];
    }

    /// <summary>"name in low..high".</summary>
    public (Node Name, Node Low, Node High) Binding()
    {
        var name = tokens.Name("a name");
        tokens.Expect("in");
        var low = Parse(Precedence.Shift);
        tokens.Expect("..");
        return (name, low, Parse(Precedence.Shift));
    }

    private static NodeKind? BuiltIn(string name) => name switch
    {
        "min" or "max" => NodeKind.Extremum,
        "bitand" or "bitor" or "bitxor" => NodeKind.Bitwise,
        _ => null,
    };

    private Node Index()
    {
        tokens.Take();
        var index = Parse();
        tokens.Expect("]", tokens.Current.Is(",") ? "Each index has brackets of its own: a[i][j]." : "");
        return index;
    }

    private bool AtIndex() => tokens.Current.Is("[") && tokens.Touches && !tokens.Peek(1).Is("]");

    private Precedence Level(Token token) => token.Kind switch
    {
        TokenKind.Name when declares is not null && token.Text is "U" or "R" or "W" or "M" => Precedence.Until,
        TokenKind.Symbol => token.Text switch
        {
            "?" => Precedence.Conditional,
            "<->" => Precedence.Iff,
            "->" => Precedence.Implies,
            "||" => Precedence.Or,
            "&&" => Precedence.And,
            "<" or "<=" or "=" or "==" or "!=" or ">=" or ">" => Precedence.Comparison,
            "<<" or ">>" => Precedence.Shift,
            "+" or "-" => Precedence.Sum,
            "*" or "/" or "%" => Precedence.Product,
            "**" => Precedence.Power,
            _ => Precedence.None,
        },
        _ => Precedence.None,
    };

    private Node Infix(Node left, Precedence level, int start) => level switch
    {
        Precedence.Conditional => Conditional(left, start),
        Precedence.Iff => Binary(NodeKind.Iff, left, level + 1, start),
        Precedence.Implies => Binary(NodeKind.Implies, left, level, start),
        Precedence.Or => Chain(NodeKind.Or, "||", left, level, start),
        Precedence.And => Chain(NodeKind.And, "&&", left, level, start),
        Precedence.Until => Binary(NodeKind.Temporal, left, level, start),
        Precedence.Comparison => Comparison(left, start),
        Precedence.Shift => Binary(NodeKind.Shift, left, level + 1, start),
        Precedence.Sum => Chain(NodeKind.Sum, "+", left, level, start),
        Precedence.Product => Binary(NodeKind.Product, left, level + 1, start),
        _ => Binary(NodeKind.Power, left, Precedence.Negation, start),
    };

    private Node Binary(NodeKind kind, Node left, Precedence rightLevel, int start)
    {
        var symbol = tokens.Take().Text;
        var right = Parse(rightLevel);
        return new Node(kind, symbol == "=" ? "==" : symbol, tokens.From(start), left, right);
    }

    /// <summary>One flat node, so that a long chain adds no depth.</summary>
    private Node Chain(NodeKind kind, string symbol, Node first, Precedence level, int start)
    {
        List<Node> operands = [first];
        while (Level(tokens.Current) == level)
        {
            var isSubtracted = tokens.Take().Is("-");
            var operand = Parse(level + 1);
            operands.Add(isSubtracted ? new Node(NodeKind.Subtracted, "-", operand.Place, operand) : operand);
        }

        return new Node(kind, symbol, tokens.From(start), [.. operands]);
    }

    private Node Comparison(Node left, int start)
    {
        if (inAssignment && tokens.Current.Is("="))
        {
            throw tokens.Error("On the right of an assignment, equality is written '=='. Separate two assignments with ';'.");
        }

        var comparison = Binary(NodeKind.Comparison, left, Precedence.Shift, start);
        return Level(tokens.Current) == Precedence.Comparison
            ? throw tokens.Error("Comparisons do not chain. Write 'a < b && b < c'.")
            : comparison;
    }

    private Node Conditional(Node test, int start)
    {
        tokens.Take();
        var then = Parse();
        tokens.Expect(":");
        var otherwise = Parse();
        return new Node(NodeKind.Conditional, "?", tokens.From(start), test, then, otherwise);
    }

    private Node Operand(Precedence least)
    {
        var token = tokens.Current;
        return (token.Kind, token.Text) switch
        {
            (TokenKind.Number, _) => tokens.Leaf(NodeKind.Number),
            (TokenKind.Name, "G" or "F" or "X") when IsTemporal(least) => Prefix(NodeKind.Temporal, token.Text, Precedence.Prefix),
            (TokenKind.Name, _) when tokens.Peek(1).Is("(") && BuiltIn(token.Text) is { } kind => Call(kind),
            (TokenKind.Name, _) when tokens.Peek(1).Is("(") && IsCallable?.Invoke(token.Text) == true => Call(NodeKind.Call),
            (TokenKind.Name, _) when Level(token) != Precedence.Until || declares!(token.Text) => Reference("a name"),
            (TokenKind.Symbol, "true" or "false") => tokens.Leaf(NodeKind.Truth),
            (TokenKind.Symbol, "!") => Prefix(NodeKind.Not, "!", Precedence.Prefix),
            (TokenKind.Symbol, "-") => Prefix(NodeKind.Negate, "-", Precedence.Negation),
            (TokenKind.Symbol, "<>") when declares is not null => Prefix(NodeKind.Temporal, "F", Precedence.Prefix),
            (TokenKind.Symbol, "[") when declares is not null && tokens.Peek(1).Is("]") =>
                Prefix(NodeKind.Temporal, "G", Precedence.Prefix, 2),
            (TokenKind.Symbol, "(") => Parenthesised(),
            (TokenKind.Symbol, "all" or "exists" or "sum") => Quantifier(least),
            (TokenKind.Symbol, "any") =>
                throw tokens.Error("'any' must be the whole right side of an assignment: 'x = any' or 'x = any 1..5'."),
            _ => throw tokens.Unexpected("a value or a condition", Lexer.IsReserved(token.Text) ? "It is a reserved word." : ""),
        };
    }

    /// <summary>G, F and X may also be constants or value names, which they are wherever an operator makes no sense.</summary>
    private bool IsTemporal(Precedence least)
    {
        if (declares is null || !declares(tokens.Current.Text))
        {
            return declares is not null;
        }

        var next = tokens.Peek(1);
        return least <= Precedence.Comparison && (next.Is("-")
            ? throw tokens.Here.Error(
                LanguageCodes.AmbiguousWord, $"'{tokens.Current.Text}' is both an operator and a constant here. Add parentheses.")
            : StartsOperand(next) || next.Is("[") || next.Is("<>"));
    }

    private Node Prefix(NodeKind kind, string symbol, Precedence level, int width = 1)
    {
        var start = tokens.Current.Start;
        tokens.Position += width;
        var operand = Parse(level);
        return new Node(kind, symbol, tokens.From(start), operand);
    }

    private Node Call(NodeKind kind)
    {
        var name = tokens.Take();
        var arguments = List();
        var node = new Node(kind, name.Text, tokens.From(name.Start), arguments);
        return arguments.Length >= 2 || kind == NodeKind.Call
            ? node
            : throw node.Place.Error(LanguageCodes.Syntax, $"'{name.Text}' needs two or more arguments.");
    }

    private Node Parenthesised()
    {
        var start = tokens.Current.Start;
        var items = List();
        items[0].IsParenthesised = true;
        return items is [var only] ? only : new Node(NodeKind.Tuple, "", tokens.From(start), items);
    }

    private Node[] List()
    {
        tokens.Expect("(");
        List<Node> items = [Parse()];
        while (tokens.Take(","))
        {
            items.Add(Parse());
        }

        tokens.Expect(")");
        return [.. items];
    }

    private Node Quantifier(Precedence least)
    {
        if (least > Precedence.Conditional)
        {
            throw tokens.Error($"Put this in parentheses: ({tokens.Current.Text} i in low..high: ...).");
        }

        var keyword = tokens.Take();
        var (name, low, high) = Binding();
        tokens.Expect(":");
        var body = Parse();
        return new Node(NodeKind.Quantifier, keyword.Text, tokens.From(keyword.Start), name, low, high, body);
    }
}
