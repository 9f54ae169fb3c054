namespace ZkMc.Language.Promela;

/// <summary>Parses what stands at the top level of a model.</summary>
internal sealed class ProgramReader
{
    private readonly Cursor words;
    private readonly Program program = new();
    private readonly DeclarationReader globals;

    /// <summary>They are parsed last, since they may use names that are declared after them.</summary>
    private readonly List<(Word Name, List<Word> Block)> formulas = [];
    private int unnamedFormulas;

    private ProgramReader(Cursor words) => (this.words, globals) = (words, new DeclarationReader(words, program, program.Globals));

    public static Program Read(List<Word> text, string file)
    {
        const string Idle = "The model starts no process: it needs 'init' or an 'active proctype'.";
        var program = text.Count > 0 ? new ProgramReader(new Cursor(text, text[^1])).Read() : null;
        return program is { Active.Count: > 0 } ? program : throw new InputException(LanguageCodes.Syntax, new SourceSpan(file), Idle);
    }

    private Program Read()
    {
        while (words.Current.Kind != WordKind.End)
        {
            Unit();
        }

        if (program.Processes.Values.FirstOrDefault(process => process.Body.Count == 0) is { Name: var missing })
        {
            var defined = program.Processes.Keys.Where(name => program.Processes[name].Body.Count > 0);
            throw missing.Error(
                LanguageCodes.UnknownName, $"There is no proctype '{missing.Text}'.{Spelling.Suggest(missing.Text, defined)}");
        }

        foreach (var (name, block) in formulas)
        {
            var inner = new Cursor(block, block[^1]);
            inner.Expect("{");
            program.Formulas.Add(new LtlBlock(name, new ExpressionReader(inner, program, program.Globals, isFormula: true).Read()));
            inner.Accept(";");
            inner.Expect("}");
        }

        return program;
    }

    private void Unit()
    {
        switch (words.Current.Text)
        {
            case ";":
                words.Take();
                break;
            case "active" or "proctype" or "init":
                Process();
                break;
            case "typedef":
                Typedef();
                break;
            case "inline":
                Inline();
                break;
            case "ltl":
                Formula();
                break;
            case "mtype" when words.Peek(words.Peek(1).Is(":") ? 3 : 1).Text is "=" or "{":
                Mtype();
                break;
            case var _ when globals.IsNext:
                globals.Read();
                break;
            default:
                throw words.Unexpected("a declaration, a 'proctype' or 'init'");
        }
    }

    private void Process()
    {
        var (first, isInit) = (words.Current, words.Current.Is("init"));
        var constants = new ExpressionReader(words, program, program.Globals);
        var count = !words.Accept("active") ? (isInit ? 1 : 0)
            : words.Current.Is("[") ? words.Within("[", "]", () => constants.Constant("the count of processes"))
            : 1;
        words.Expect(isInit ? "init" : "proctype");
        var process = program.ProcessNamed(isInit ? first : words.Name("a name"));
        if (process.Body.Count > 0)
        {
            throw words.Previous.Redeclared();
        }

        if (count < 0 || count > PromelaLimits.Numbered - program.Active.Count)
        {
            throw InputLimits.Exceeded(first.Place.Span, "The count of processes is out of range", PromelaLimits.Numbered, "instance");
        }

        program.Active.AddRange(Enumerable.Repeat(process, count));
        process.ParameterCount = isInit ? 0 : words.Within("(", ")", () => Parameters(process));
        if (words.Accept("provided"))
        {
            process.Provided = words.Within("(", ")", new ExpressionReader(words, program, process.Scope).Read);
            if (process.Provided.Parts().FirstOrDefault(part => part is Builtin { Name: "timeout" }) is { } timeout)
            {
                throw timeout.At.First.Refusal("'timeout' in a 'provided' clause");
            }
        }

        process.Body.AddRange(InBraces(new StatementReader(words, program, process.Scope).Body));
        process.Body.Add(new Death { At = words.Since(words.Position - 1) });
    }

    private int Parameters(Process process)
    {
        for (var reader = new DeclarationReader(words, program, process.Scope); !words.Current.Is(")"); words.Accept(";"))
        {
            reader.Read();
        }

        return process.Scope.Variables.Values.FirstOrDefault(IsNoParameter) is { } wrong
            ? throw wrong.At.Error(LanguageCodes.WrongType, "A parameter is no array, and has no first value.")
            : process.Leaves.Count;

        bool IsNoParameter(Reference variable) => variable.Type is ArrayType
            || (variable.Type is Scalar && process.Leaves[variable.Offset] is not { Initial: null, Creates: null });
    }

    private T InBraces<T>(Func<T> read)
    {
        words.Expect("{");
        words.HeedsLines = true;
        var result = read();
        words.HeedsLines = false;
        words.Expect("}");
        return result;
    }

    private void Typedef()
    {
        words.Take();
        var (name, fields) = (words.Name("a name"), new Scope(null, [], isLocal: false));
        var structure = InBraces(() =>
        {
            var reader = new DeclarationReader(words, program, fields);
            do
            {
                reader.Read();
                words.Accept(";");
            }
            while (!words.Current.Is("}"));
            return new Structure(fields);
        });
        if (fields.Leaves.Find(leaf => leaf.Initial is { Constant: null }) is { Initial.At: var at })
        {
            throw at.Error(LanguageCodes.NotConstant, "Expected a constant for the first value of a field.");
        }

        if (fields.Leaves.Exists(leaf => leaf.Name.Length > 2 * InputLimits.NameLength))
        {
            throw InputLimits.Exceeded(name.Place.Span, "The full name of a field is too long", 2 * InputLimits.NameLength, "character");
        }

        if (!program.Structures.TryAdd(name.Text, structure))
        {
            throw name.Redeclared();
        }
    }

    private void Inline()
    {
        words.Take();
        var name = words.Name("a name");
        var parameters = words.Within("(", ")", () => words.Current.Is(")") ? [] : words.List(() => words.Name("a parameter").Text));
        if (parameters.Count > InputLimits.Nesting)
        {
            throw InputLimits.Exceeded(name.Place.Span, "This inline has too many parameters", InputLimits.Nesting, "parameter");
        }

        if (!program.Inlines.TryAdd(name.Text, new Inline(parameters, words.SkipBlock())))
        {
            throw name.Redeclared();
        }
    }

    private void Formula()
    {
        var keyword = words.Take();
        var name = words.Current.Is("{") ? keyword with { Text = Text.Invariant($"ltl_{unnamedFormulas++}") } : words.Name("a name");
        if (formulas.Count == InputLimits.Properties)
        {
            throw InputLimits.Exceeded(name.Place.Span, "The model has too many 'ltl' blocks", InputLimits.Properties, "block");
        }

        formulas.Add(formulas.Exists(other => other.Name.Text == name.Text) ? throw name.Redeclared() : (name, words.SkipBlock()));
    }

    /// <summary>As in SPIN, the names of one declaration are numbered from the last to the first, above those of earlier ones.</summary>
    private void Mtype()
    {
        var keyword = words.Take();
        var type = words.Accept(":") ? $"mtype:{words.Name("a name").Text}" : "mtype";
        var (values, names) = (program.Mtypes[type] = program.Mtypes.GetValueOrDefault(type) ?? [], new Stack<Word>());
        words.Accept("=");
        words.Expect("{");
        do
        {
            names.Push(words.Name("a name"));
            words.Accept(",");
        }
        while (!words.Accept("}"));
        foreach (var name in names)
        {
            values.Add(name.Text);
            if (program.Globals.Find(name.Text) is not null || !program.MtypeValues.TryAdd(name.Text, values.Count))
            {
                throw name.Redeclared();
            }
        }

        if (values.Count > PromelaLimits.Numbered)
        {
            throw InputLimits.Exceeded(keyword.Place.Span, "This mtype has too many names", PromelaLimits.Numbered, "name");
        }
    }
}
