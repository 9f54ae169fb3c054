namespace ZkMc.Language;

/// <summary>Builds a written certificate from <c>rank</c> blocks.</summary>
internal sealed class RankBinder(Binder binder, Automaton automaton)
{
    private readonly Dictionary<string, (RankHeader Header, List<WrittenCase> Cases)> blocks = [];
    private readonly HashSet<string> states = [.. automaton.States];
    private List<WrittenCase> current = [];
    private WrittenCase? firstFinite;

    /// <summary>Reads a <c>.rank</c> file, which sees all the names of the spec and the model.</summary>
    public static WrittenCertificate Load(SourceText source, Binder binder, Scope model, Automaton automaton)
    {
        var declarations = ModelParser.Parse(source, binder.Context, model);
        RefuseModelParts(declarations);
        var declarer = new Declarer(binder, new Scope(model));
        declarer.Declare(declarations);
        declarer.BindValues(constants: true);
        declarer.BindValues(constants: false);
        return new RankBinder(binder, automaton).Bind(declarer.Entries, new SourceSpan(source.Path, 1, 1));
    }

    public WrittenCertificate Bind(List<Instance> entries, SourceSpan at)
    {
        foreach (var (declaration, scope) in entries)
        {
            if (declaration is RankHeader header)
            {
                binder.Context.Try(() => Open(header));
            }
            else if (declaration is RankCase written)
            {
                binder.Context.Try(() => current.Add(Bind(written, scope)));
            }
        }

        var cases = new ImmutableArray<WrittenCase>[automaton.States.Length];
        for (var q = 0; q < cases.Length; q++)
        {
            cases[q] = blocks.TryGetValue(automaton.States[q], out var block) ? [.. block.Cases] : [];
        }

        return new WrittenCertificate(at, [.. cases]);
    }

    private static void RefuseModelParts(List<Declaration> block)
    {
        foreach (var declaration in block)
        {
            if (declaration is ForDeclaration loop)
            {
                RefuseModelParts(loop.Body);
            }
            else if (declaration is not (RankHeader or RankCase or ValueDeclaration or FunctionDeclaration or BrokenDeclaration))
            {
                throw declaration.Place.Error(
                    LanguageCodes.Misplaced, "A certificate has only 'rank' blocks, 'const', 'define' and 'for'.");
            }
        }
    }

    private void Open(RankHeader header)
    {
        var name = header.State.Text;
        current = [];
        if (!states.Contains(name))
        {
            var known = string.Join(", ", automaton.States.Take(8)) + (states.Count > 8 ? ", ..." : "");
            throw header.State.Place.Error(
                LanguageCodes.UnknownState, $"The automaton has no state '{name}'. Its states are {known}; 'zkmc automaton' prints it.");
        }

        blocks.TryAdd(name, (header, current));
        (var first, current) = blocks[name];
        if (!ReferenceEquals(first, header))
        {
            throw header.State.Place.Error(
                LanguageCodes.Redeclared, Text.Invariant($"State '{name}' already has a 'rank' block, at line {first.Place.Span.Line}."));
        }
    }

    /// <summary>Whatever function a case gives is checked like any other, so only plain mistakes in it are refused.</summary>
    private WrittenCase Bind(RankCase written, Scope scope)
    {
        binder.Context.Spend(4, written.Place);
        binder.Mentions.Clear();
        binder.Hazards.Clear();
        var guard = binder.Truth(written.Guard, scope);
        binder.Hazards.Possible(binder.Hazards.Take(0), Condition.True);
        var bound = new WrittenCase(
            guard, [.. Array.ConvertAll(written.Components, part => binder.Number(part, scope))], written.Place.Span);
        binder.Hazards.Possible(binder.Hazards.Take(0), guard);
        if (!bound.Rank.IsEmpty && (firstFinite ??= bound).Rank.Length != bound.Rank.Length)
        {
            var other = Text.Invariant($"the one at line {firstFinite.At.Line} has {firstFinite.Rank.Length}");
            throw written.Components[0].Place.Error(
                LanguageCodes.RankLength, $"This rank has {Text.Count(bound.Rank.Length, "component")}, but {other}.");
        }

        return bound;
    }
}
