using ZkMc.Language;
using ZkMc.Logic;

namespace ZkMc.Search.Tests.Certificates;

/// <summary>A loaded project, with the calls that the pipeline makes on it.</summary>
internal sealed class Searched(LoadResult loaded)
{
    public const string Terminates = "observe:\n  done: bool\nproperties:\n  p: F done\n";

    public LinearSystem System { get; } = SystemCompiler.Compile(loaded.Model);

    public Model Model => loaded.Model;

    public ImmutableArray<Property> Properties => loaded.Statement.Properties;

    public static Searched From(string spec, string model, params (string, string)[] others) => new(Loader.FromText(spec, model, others));

    public static Searched FromFile(string path) => new(Loader.LoadProject(path));

    public static string OwnModel(string name) => Repo.PathOf($"tests/ZkMc.Search.Tests/Certificates/Models/{name}.zkmc.yaml");

    public LinearProperty Linear(Property property) => PropertyCompiler.Compile(property, loaded.Statement);

    /// <summary>For the first property, unless another is given.</summary>
    public CertificateResult Find(Property property = null, Action<string> progress = null, CancellationToken cancellation = default)
    {
        property ??= Properties[0];
        var options = new CertificateOptions
        {
            Secrets = Model.Constants,
            Hint = loaded.Hints.GetValueOrDefault(property.Name),
            Progress = progress,
        };
        return CertificateSearch.Find(System, Linear(property), options, cancellation);
    }

    public Evidence Certify(Property property = null)
    {
        var result = Find(property);
        Assert.IsNotNull(result.Evidence, $"{Model.File}, {property?.Name}: {result.Stuck?.Message}");
        return result.Evidence;
    }

    public Disclosure Disclose() => Disclosure.Of(Certify().Certificate, Model, Properties[0], loaded.Statement);

    public string Write(Evidence evidence) => RankWriter.Write(evidence.Certificate, evidence.Property.Property, Model.Variables);
}
