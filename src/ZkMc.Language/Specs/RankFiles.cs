namespace ZkMc.Language;

/// <summary>Reads the certificates and hints that a spec names.</summary>
internal sealed class RankFiles(Binder binder, Scope scope, Model model, Statement statement)
{
    private WrittenCertificate? firstDiagram;

    /// <summary>A certificate is of the scheduled model, and so may name its last two variables.</summary>
    private Scope Names => field ??= model.GroupCount == 0 ? scope : WithScheduler();

    public Dictionary<string, WrittenCertificate> Read(List<SpecProperty> properties, bool areHints)
    {
        var ranks = new Dictionary<string, WrittenCertificate>();
        foreach (var (property, certificate, hint) in properties)
        {
            if ((areHints ? hint : certificate) is { } file)
            {
                binder.Context.Try(() => ranks[property.Name] = Read(file, property.Automaton, areHints));
            }
        }

        return ranks;
    }

    private Scope WithScheduler()
    {
        var (inner, place) = (new Scope(scope), new Place(Fragment.At("", new SourceSpan(model.File)), 0, 0));
        foreach (var variable in Scheduler.VariablesFor(model))
        {
            inner.Set(variable.Name, binder.Variables.Declare(new Node(NodeKind.Name, variable.Name, place), variable.Type, []));
        }

        return inner;
    }

    private WrittenCertificate Read(YamlScalar file, Automaton automaton, bool isHint)
    {
        var source = binder.Context.Read(FileNames.Beside(statement.File, file.Value), "certificate", file.Span);
        if (!DiagramReader.Fits(source))
        {
            return RankBinder.Load(source, binder, Names, automaton);
        }

        if (isHint || statement.Scheme != SchemeKind.Sealed)
        {
            throw file.Error(
                LanguageCodes.BadValue, "This file holds a decision diagram, which serves only as a 'certificate' under 'sealed'.");
        }

        var written = DiagramReader.Load(source, model, automaton);
        return (firstDiagram ??= written).Diagram!.Order.SequenceEqual(written.Diagram!.Order) ? written : throw new InputException(
            LanguageCodes.BadValue, written.At, "The diagrams of a spec must order the variables alike. Save them all in one run.");
    }
}
