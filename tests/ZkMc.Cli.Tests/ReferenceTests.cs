using System.Reflection;
using System.Text.RegularExpressions;

namespace ZkMc.Cli.Tests;

/// <summary>Holds the projects to the layout in docs/architecture.md.</summary>
[TestClass]
public sealed partial class ReferenceTests
{
    [TestMethod]
    [DataRow("ZkMc.Crypto", "")]
    [DataRow("ZkMc.Arguments", "Crypto")]
    [DataRow("ZkMc.Logic", "")]
    [DataRow("ZkMc.Circuits", "Logic")]
    [DataRow("ZkMc.Language", "Logic")]
    [DataRow("ZkMc.Search", "Circuits Logic")]
    [DataRow("ZkMc.Schemes", "Arguments Circuits Crypto Logic")]
    public void A_project_uses_only_the_projects_below_it(string project, string allowed)
    {
        var used = Assembly.Load(project).GetReferencedAssemblies().Select(reference => reference.Name)
            .Where(name => name.StartsWith("ZkMc", StringComparison.Ordinal) || name == "dotnet-zkmc")
            .Select(name => name.Replace("ZkMc.", "", StringComparison.Ordinal));
        Assert.AreEqual(allowed, string.Join(' ', used.Order(StringComparer.Ordinal)));
    }

    [TestMethod]
    [DataRow("src/ZkMc")]
    [DataRow("src/ZkMc.Cli")]
    public void The_pipeline_names_no_scheme(string folder)
    {
        var files = Directory.GetFiles(Repo.PathOf(folder), "*.cs", SearchOption.AllDirectories);
        Assert.IsNotEmpty(files);
        Assert.AreEqual("", string.Join('\n', files.Where(file => NamedScheme().IsMatch(File.ReadAllText(file)))));
    }

    [GeneratedRegex(@"SchemeKind\.\w|\b(Symbolic|Explicit|Folding|Sealed)Scheme\b")]
    private static partial Regex NamedScheme();
}
