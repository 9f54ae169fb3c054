namespace ZkMc.Language;

/// <summary>A property with the <c>.rank</c> files that the spec names for it.</summary>
internal sealed record SpecProperty(Property Property, YamlScalar? Certificate, YamlScalar? Hint);

/// <summary>Reads the assumptions and properties of a spec, and builds their automata.</summary>
internal sealed class PropertyReader(SpecNames names, DeadlockMode deadlock, string path, LoadContext context)
{
    private readonly TriggerReader triggers = new(names.Binder);
    private ImmutableArray<Ltl> assumptions = [];
    private long assumptionSteps;

    public List<string> AssumptionTexts { get; } = [];

    public void ReadAssumptions(YamlNode? node)
    {
        var (formulas, before) = (new List<Ltl>(), context.Steps);
        foreach (var item in node switch { null or YamlScalar { IsAbsent: true } => [], YamlList list => list.Items, _ => [node] })
        {
            context.Try(() =>
            {
                var (syntax, formula) = ReadFormula(item);
                formulas.Add(formula);
                AssumptionTexts.Add(syntax.ToString());
            });
        }

        (assumptions, assumptionSteps) = ([.. formulas], context.Steps - before);
    }

    /// <summary>In the spec's order, with <c>ranges</c> last.</summary>
    public List<SpecProperty> ReadProperties(SpecSection section, SourceSpan rangesAt)
    {
        var properties = new List<SpecProperty>();
        var ranges = new SpecProperty(Property.Ranges(names.Binder.Variables.Observed(), rangesAt), null, null);
        if (section.Entries.Count > InputLimits.Properties)
        {
            var at = section.Entries[InputLimits.Properties].Key.Span;
            throw InputLimits.Exceeded(at, "The spec has too many properties", InputLimits.Properties, "name");
        }

        foreach (var (key, value) in section.Entries)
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

        return [.. properties, ranges];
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
        // A key with a parenthesis is the start of a formula that has ': ' in it.
        if (value is not YamlMap map || map.Entries.Exists(entry => entry.Key.Value.Contains('(')))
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

    private (Node Syntax, Ltl Formula) ReadFormula(YamlNode node)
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
            new FormulaSlips(names.Scope, context).Check(syntax);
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
        return new Property(name, at, text, automaton, null, assumptions, deadlock == DeadlockMode.Stutter);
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
