namespace ZkMc.Language.Promela;

/// <summary>Parses the statements of one block.</summary>
internal sealed class StatementReader(Cursor words, Program program, Scope scope)
{
    private readonly ExpressionReader expressions = new(words, program, scope);
    private readonly DeclarationReader declarations = new(words, program, scope);

    private bool IsAtEnd => words.Current.Kind == WordKind.End || words.Current.Text is "}" or "::" or "fi" or "od";

    /// <summary>The body of a process, between its braces. Its first declarations take no step.</summary>
    public List<Stmt> Body() => Sequence(isStart: true);

    private List<Stmt> Sequence(bool isStart = false) => words.Nested(() =>
    {
        var (steps, start) = (new List<Stmt>(), words.Position - 1);
        while (!IsAtEnd)
        {
            if (declarations.IsNext && isStart && steps.Count == 0)
            {
                declarations.Read();
            }
            else if (words.Accept("xr") || words.Accept("xs"))
            {
                words.List(() => ExpressionReader.RequireChannel(expressions.Variable()));
            }
            else
            {
                steps.AddRange(declarations.IsNext ? declarations.ReadLate() : Statement());
            }

            Separator();
        }

        return steps.Count > 0 || isStart ? steps
            : words.Position > start + 1 ? [Guard.Skip(words.Since(start))]
            : throw words.Unexpected("a statement");
    });

    private void Separator()
    {
        var isSeparated = IsAtEnd || words.IsAtBreak || words.Previous.Text is "}" or "else";
        while (words.Accept(";") || words.Accept("->"))
        {
            isSeparated = true;
        }

        if (!isSeparated)
        {
            throw words.Unexpected("';'");
        }
    }

    /// <summary>A <c>for</c> or a <c>select</c> may give two, and as in SPIN a label then belongs to the second.</summary>
    private List<Stmt> Statement()
    {
        var (start, word) = (words.Position, words.Current);
        if (word.Kind == WordKind.Name && words.Peek(1).Is(":") && !program.Processes.ContainsKey(word.Text))
        {
            var label = words.Name("a label");
            words.Take();
            var steps = IsAtEnd || words.Current.Is(";") ? [Guard.Skip(words.Since(start))] : words.Nested(Statement);
            steps[^1] = new Labelled(label, scope, steps[^1]) { At = steps[^1].At };
            return steps;
        }

        if (word.Is("for") || word.Is("select"))
        {
            var loops = new LoopReader(words, expressions, scope);
            return word.Is("for") ? loops.For(declarations, () => Block(BlockKind.Plain)) : loops.Select();
        }

        return [Unlabelled(word) with { At = words.Since(start) }];
    }

    private Stmt Unlabelled(Word word)
    {
        switch (word.Kind is WordKind.Name or WordKind.Symbol ? word.Text : "")
        {
            case "{":
                return Block(BlockKind.Plain);
            case "atomic" or "d_step":
                return Block(words.Take().Is("atomic") ? BlockKind.Atomic : BlockKind.DStep);
            case "if" or "do":
                return Branching(words.Take().Is("do"));
            case "goto" or "break":
                return new Jump(words.Take().Is("goto") ? words.Name("a label") : null, scope);
            case "else":
                words.Take();
                return new Else();
            case "assert":
                words.Take();
                return new Assertion(expressions.Read());
            case "printf" or "printm":
                return Print();
            case "run":
                return Run(null);
            case "_":
                words.Take();
                words.Expect("=");
                return new Assign(null, expressions.Read());
            case var name when program.Inlines.ContainsKey(name):
                return Call(null);
            default:
                return Basic();
        }
    }

    private Block Block(BlockKind kind)
    {
        words.Expect("{");
        var body = new StatementReader(words, program, new Scope(scope, scope.Leaves, isLocal: true)).Sequence();
        words.Expect("}");
        return new Block(kind, body) { At = body[0].At };
    }

    private Branching Branching(bool isLoop)
    {
        var options = new List<List<Stmt>>();
        for (words.Expect("::"); options.Count == 0 || words.Accept("::");)
        {
            options.Add(Sequence());
        }

        words.Expect(isLoop ? "od" : "fi");
        return new Branching(isLoop, options);
    }

    private Print Print()
    {
        var isFormatted = words.Take().Is("printf");
        var values = words.Within("(", ")", () =>
        {
            if (isFormatted && words.Take().Kind != WordKind.String)
            {
                throw words.Previous.Error(LanguageCodes.Syntax, "'printf' starts with a string.");
            }

            return !isFormatted || words.Accept(",") ? words.List(expressions.Read) : [];
        });
        return new Print(values.FindAll(value => value.MayFail));
    }

    private Run Run(Reference? target)
    {
        words.Take();
        var process = program.ProcessNamed(words.Name("the name of a proctype"));
        var run = new Run(process, words.Within("(", ")", () => words.Current.Is(")") ? [] : expressions.Values()), target);
        return Operators.Precedence(words.Current) > 0 && !words.IsAtBreak
            ? throw words.Current.Refusal("'run' inside an expression")
            : run;
    }

    /// <summary>A statement that starts with an expression.</summary>
    private Stmt Basic()
    {
        var (start, first) = (words.Position, expressions.Read());
        switch (words.IsAtBreak || words.Current.Kind != WordKind.Symbol ? "" : words.Current.Text)
        {
            case "=":
                var target = Target(first);
                words.Take();
                return words.Current.Is("run") ? Run(target)
                    : program.Inlines.ContainsKey(words.Current.Text) ? Call(first.At)
                    : new Assign(target, expressions.Read());
            case "++" or "--":
                var (symbol, at) = (words.Take().Text[..1], words.Since(start));
                return new Assign(Target(first), new Binary(symbol, first, new Number(1)) { At = at });
            case "!" or "!!":
                var (isSorted, values) = (words.Take().Is("!!"), expressions.Values());
                values.AddRange(words.Continues("(") ? words.Within("(", ")", expressions.Values) : []);
                return new Send(ExpressionReader.RequireChannel(first), values, isSorted);
            case "?" or "??":
                var (isRandom, keeps) = (words.Take().Is("??"), words.Current.Is("<"));
                var patterns = keeps ? words.Within("<", ">", expressions.Patterns) : expressions.Patterns();
                return new Receive(new Poll(ExpressionReader.RequireChannel(first), patterns, isRandom) { At = first.At }, keeps);
            default:
                return new Guard(first);
        }

        static Reference Target(Expression expression) => expression as Reference
            ?? throw expression.At.Error(LanguageCodes.BadAssignment, $"{Spelling.Quote(expression.At.Text)} cannot be assigned.");
    }

    /// <summary>An inline is its text with the arguments in the parameters' places, and "target =" in that of <c>return</c>.</summary>
    private Block Call(Phrase? target)
    {
        var name = words.Take();
        var inline = program.Inlines[name.Text];
        words.Expect("(");
        var arguments = Macros.Arguments(name, () => words.Current.Kind == WordKind.End ? null : words.Take(), inline.Parameters.Count);
        var text = new List<Word>();
        foreach (var word in inline.Body)
        {
            List<Word> written = word.Kind == WordKind.Name && inline.Parameters.IndexOf(word.Text) is >= 0 and var k ? arguments[k]
                : word.Is("return") && target is { } to ? [.. to.Words[to.From..to.To], word with { Kind = WordKind.Symbol, Text = "=" }]
                : [word];
            program.Spend(Math.Max(1, written.Count), name);
            text.AddRange(written.Select((part, i) => (i == 0 ? part.InPlaceOf(word) : part) with { Place = word.Place }));
        }

        var inner = new Cursor(text, name, words.Depth) { HeedsLines = true, IsInline = true };
        return new StatementReader(inner, program, scope).Block(BlockKind.Plain);
    }
}
