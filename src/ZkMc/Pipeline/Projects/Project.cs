namespace ZkMc.Pipeline;

/// <summary>A vendor's spec and model, compiled for the kind of evidence that its scheme needs.</summary>
/// <param name="loaded">The statement, the model and the written certificates.</param>
internal abstract class Project(LoadResult loaded)
{
    public LoadResult Loaded => loaded;

    public Statement Statement => loaded.Statement;

    public Model Model => loaded.Model;

    public IScheme Scheme => SchemeRegistry.Of(Statement.Scheme);

    /// <summary>The model as polyhedra; null if it has no such form and needs none.</summary>
    public abstract LinearSystem? System { get; }

    /// <summary>Where to look for a certificate that no proof will carry; null to look for counterexamples only.</summary>
    public virtual LinearSystem? PrivateSystem => System;

    /// <summary>What to commit to, with no setup.</summary>
    public virtual CommitRequest Source => new(Statement, Model, System);

    /// <summary>Whether a second core is best spent on the commitment during the check, and not while the evidence is gathered.</summary>
    public virtual bool CommitsBesideCheck => true;

    /// <summary>What a way out of a range means for a commitment.</summary>
    public virtual string OutOfRange => (Statement.IsSelfContained ? "A self-contained model" : "The committed system")
        + " just stops there, and a run that stops breaks no property.";

    /// <summary>The number of G1 powers that its scheme needs, or that it would need under the default scheme with a setup.</summary>
    public virtual int SetupSize => Scheme.SetupSizeFor(new(Statement, Model, System))
        ?? SchemeRegistry.DefaultWithSetup.SetupSizeFor(new(Statement, Model, System ?? SystemCompiler.Compile(Model)))!.Value;

    /// <returns>Null if the report has gained errors.</returns>
    public static Project? Load(string spec, SpecReport report, Settings settings, bool takesBareModel = false)
    {
        var loaded = Loader.LoadProject(spec, settings.LoadOptions with { TakesBareModel = takesBareModel });
        if (!report.Take(loaded))
        {
            return null;
        }

        var cancellation = settings.Job.Cancellation;
        return SchemeRegistry.Of(loaded.Statement.Scheme).Needs switch
        {
            not EvidenceKind.Derivation when loaded.Model.GroupCount > 0 => new UnprovableProject(loaded, cancellation),
            EvidenceKind.Witnesses => new LinearProject(loaded, cancellation),
            EvidenceKind.States => new EnumeratedProject(loaded, cancellation),
            _ => new MachineProject(loaded, cancellation),
        };
    }

    /// <summary>What cannot be split into linear cases gives null in place of an error.</summary>
    public static T? IfLinear<T>(Func<T> compile)
        where T : class
    {
        try
        {
            return compile();
        }
        catch (InputException failure)
            when (failure.Diagnostic.Code is LogicCodes.NotLinear or LogicCodes.TooManyPieces or LogicCodes.TooMuchWork)
        {
            return null;
        }
    }

    /// <exception cref="InputException">The scheme cannot prove such a spec or such a model, whether or not it is true.</exception>
    public virtual void RequireProvable() => Proofs.RequireProvable(Statement);

    public abstract PropertyDecider Decider(Settings settings, SpecReport report);

    /// <summary>What to commit to, with the setup opened if the scheme has one.</summary>
    /// <exception cref="InputException">The setup is missing, damaged or too small.</exception>
    public CommitRequest CommitRequest(SpecReport report, Settings settings)
    {
        var source = Source;
        var setup = Scheme.OpenSetup(settings.SetupFile ?? Statement.SetupFile, source, settings.Keys.CheckedSetupsFolder);
        report.SetupFile = setup?.Path;
        return source with { Setup = setup };
    }
}
