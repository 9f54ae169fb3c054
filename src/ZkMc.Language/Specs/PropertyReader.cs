namespace ZkMc.Language;

/// <summary>A property with the <c>.rank</c> files that the spec names for it.</summary>
internal sealed record SpecProperty(Property Property, YamlScalar? Certificate, YamlScalar? Hint);

/// <summary>Reads the assumptions and properties of a spec, and builds their automata.</summary>
internal sealed class PropertyReader(SpecNames names, DeadlockMode deadlock, string path, LoadContext context)
{
    private readonly TriggerReader triggers = new(names.Binder);
    private ImmutableArray<Ltl> assumptions = [];
    private long assumptionSteps;

    public List<Assumption> Assumptions { get; } = [];

    public void ReadAssumptions(YamlNode? node)
    {
        var (formulas, before) = (new List<Ltl>(), context.Steps);
        foreach (var item in node switch { null or YamlScalar { IsAbsent: true } => [], YamlList list => list.Items, _ => [node] })
        {
            context.Try(() =>
            {
                names.Binder.Mentions.Clear();
                var (syntax, formula) = ReadFormula(item);
                var mentionsOutputs = names.Binder.Mentions.Exists(v => !names.Binder.Variables[v].IsInput);
                formulas.Add(formula);
                Assumptions.Add(new Assumption(syntax.Place.Span, syntax.ToString(), mentionsOutputs));
            });
        }

        (assumptions, assumptionSteps) = ([.. formulas], context.Steps - before);
    }

    /// <summary>In the order of <see cref="Statement.Properties"/>.</summary>
    public List<SpecProperty> ReadProperties(SpecSection spec, SchemeKind scheme)
    {
        var (stated, possible) = (spec.Section("properties"), spec.Section("possible"));
        var claimsAssumptions = scheme == SchemeKind.Sealed && !assumptions.IsEmpty;
        if (stated.Entries.Concat(possible.Entries).ElementAtOrDefault(InputLimits.Properties - (claimsAssumptions ? 1 : 0)) is { } excess)
        {
            throw InputLimits.Exceeded(excess.Key.Span, "The spec has too many properties", InputLimits.Properties, "name");
        }

        var properties = new List<SpecProperty>();
        var rangesAt = spec.KeySpan("observe") ?? spec.KeySpan("inputs") ?? new SourceSpan(path);
        var ranges = new SpecProperty(Property.Ranges(names.Binder.Variables.Observed(), rangesAt), null, null);
        foreach (var (key, value) in stated.Entries)
        {
            if (key.Value == Property.RangesName)
            {
                context.Try(() => ranges = Ranges(ranges, key, value));
            }
            else
            {
                context.Try(() => properties.Add(Read(key, value)));
            }
        }

        foreach (var (key, value) in possible.Entries)
        {
            context.Try(() => properties.Add(new SpecProperty(Possible(key, value, stated), null, null)));
        }

        if (claimsAssumptions)
        {
            var rival = stated.KeySpan(Property.AssumptionsName) ?? possible.KeySpan(Property.AssumptionsName);
            context.Try(() => properties.Add(new SpecProperty(AssumptionsCanBeMet(spec.KeySpan("assume")!, rival), null, null)));
        }

        return [.. properties, ranges];
    }

    /// <summary>A key with a parenthesis is the start of a formula that has ': ' in it.</summary>
    private static bool IsMapping(YamlNode value) => value is YamlMap map && !map.Entries.Exists(entry => entry.Key.Value.Contains('('));

    private Property Possible(YamlScalar key, YamlNode value, SpecSection stated)
    {
        if (key.Value == Property.RangesName)
        {
            throw key.Error(LanguageCodes.BadName, "Every spec has a property 'ranges' of its own. Choose another name.");
        }

        if (stated.KeySpan(key.Value) is { } rival)
        {
            throw key.Error(LanguageCodes.BadKey, Text.Invariant(
                $"{Spelling.Quote(key.Value)} is also the name of the property at line {rival.Line}. Rename one."));
        }

        var name = FileNames.Checked(key.Value, key.Span);
        if (IsMapping(value))
        {
            throw key.Error(LanguageCodes.BadValue, "An entry under 'possible' is only a formula, such as 'works: F busy'.");
        }

        var (syntax, formula) = ReadFormula(value, asksForRun: true);
        return AskingForRun(name, key.Span, syntax.ToString(), formula);
    }

    private Property AssumptionsCanBeMet(SourceSpan at, SourceSpan? rival)
    {
        if (rival is not null)
        {
            const string Message = "A sealed spec with 'assume' has a property 'assumptions' of its own. Choose another name.";
            throw new InputException(LanguageCodes.BadName, rival, Message);
        }

        var property = AskingForRun(Property.AssumptionsName, at, "the assumptions are met", Ltl.Of(Condition.True));
        return property with { IsAssumptions = true };
    }

    /// <summary>The run that is wanted is a counterexample to the negation.</summary>
    private Property AskingForRun(string name, SourceSpan at, string text, Ltl wanted)
    {
        var never = Ltl.Unary(LtlKind.Not, wanted);
        var automaton = Translate(at, () => LtlTranslator.Translate(assumptions, never, at));
        return new Property(name, at, text, automaton, never, assumptions, deadlock == DeadlockMode.Stutter) { AsksForRun = true };
    }

    private SpecProperty Ranges(SpecProperty ranges, YamlScalar key, YamlNode value)
    {
        if (value is not YamlMap map || map.Entries.Exists(entry => entry.Key.Value is "ltl" or "hoa"))
        {
            throw key.Error(
                LanguageCodes.BadName,
                "Every spec has a property 'ranges' of its own, which takes only 'certificate' or 'hint'. Choose another name.");
        }

        return WithFiles(ranges.Property, new SpecSection(map, "'ranges'", context, "certificate", "hint"));
    }

    private SpecProperty Read(YamlScalar key, YamlNode value)
    {
        var name = FileNames.Checked(key.Value, key.Span);
        if (!IsMapping(value))
        {
            return new SpecProperty(FromFormula(name, key.Span, value), null, null);
        }

        var before = context.ErrorCount;
        var section = new SpecSection(value, "a property", context, "ltl", "hoa", "certificate", "hint");
        var property = (section["ltl"], section["hoa"]) switch
        {
            ({ } formula, null) => FromFormula(name, key.Span, formula),
            (null, { } file) => FromHoa(name, key.Span, SpecSection.Scalar(file, "a file's name")),
            _ when context.ErrorCount > before => throw LoadContext.AlreadyReported(),
            _ => throw key.Error(LanguageCodes.BadValue, "A property needs exactly one of 'ltl' and 'hoa'."),
        };
        return WithFiles(property, section);
    }

    private static SpecProperty WithFiles(Property property, SpecSection section) =>
        section["certificate"] is not null && section["hint"] is { } hint
            ? throw hint.Error(LanguageCodes.BadValue, "A 'hint' guides the search, and with 'certificate' there is no search. Keep one.")
            : new SpecProperty(property, section.Text("certificate", "a file's name"), section.Text("hint", "a file's name"));

    private (Node Syntax, Ltl Formula) ReadFormula(YamlNode node, bool asksForRun = false)
    {
        if (node is YamlMap)
        {
            throw YamlAdvice.Quote(node.Source, node.Span);
        }

        var scalar = SpecSection.Scalar(node, "a formula");
        try
        {
            var syntax = names.ParseFormula(scalar.Fragment());
            var formula = names.Binder.Formula(syntax, names.Scope);
            new FormulaSlips(names.Scope, context).Check(syntax, asksForRun);
            names.WarnOfLostBackslash(scalar);
            return (syntax, formula);
        }
        catch (InputException) when (YamlAdvice.CauseOfFailure(scalar) is { } cause)
        {
            throw cause;
        }
    }

    private Property FromFormula(string name, SourceSpan at, YamlNode node)
    {
        var (syntax, formula) = ReadFormula(node);
        var automaton = Translate(at, () => LtlTranslator.Translate(assumptions, formula, at));
        return new Property(name, at, syntax.ToString(), automaton, formula, assumptions, deadlock == DeadlockMode.Stutter)
        {
            Triggers = triggers.Read(syntax, names.Scope),
        };
    }

    private Property FromHoa(string name, SourceSpan at, YamlScalar file)
    {
        var source = context.Read(FileNames.Beside(path, file.Value), "automaton", file.Span);
        var violations = HoaReader.Read(source.Content, source.Path, Proposition);
        var automaton = Translate(at, () => LtlTranslator.Translate(assumptions, violations, at));
        var text = $"no run of the system is accepted by {Path.GetFileName(source.Path)}";
        return new Property(name, at, text, automaton, null, assumptions, deadlock == DeadlockMode.Stutter) { Violations = violations };
    }

    private Condition Proposition(string text, SourceSpan at) =>
        names.Binder.TotalTruth(names.ParseFormula(Fragment.At(text, at)), names.Scope);

    /// <summary>The translator fails only at a limit, and reaching one for each property in turn would take long.</summary>
    private Automaton Translate(SourceSpan at, Func<Automaton> translate)
    {
        try
        {
            var automaton = translate();
            context.Spend(assumptionSteps + (8L * automaton.Edges.Length), new Place(Fragment.At("", at), 0, 0));
            return automaton;
        }
        catch (InputException exception)
        {
            context.Stop(exception.Diagnostic);
            throw;
        }
    }
}
