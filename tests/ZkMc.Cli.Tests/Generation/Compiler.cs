using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ZkMc.Cli.Tests.Generation;

/// <summary>Compiles generated code for .NET Standard 2.0, with documentation and overflow checks. Any warning fails the test.</summary>
internal static class Compiler
{
    private static readonly MetadataReference Standard =
        MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, "References/netstandard.dll"));

    /// <summary>In C# 7.3, the framework's default.</summary>
    public static Assembly Load(params IEnumerable<string> sources)
    {
        using var image = new MemoryStream(Build(sources, LanguageVersion.CSharp7_3));
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    public static byte[] Build(IEnumerable<string> sources, LanguageVersion version, params byte[][] libraries)
    {
        var parsing = new CSharpParseOptions(version, DocumentationMode.Diagnose);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            checkOverflow: true,
            warningLevel: 9999,
            nullableContextOptions: version == LanguageVersion.CSharp7_3 ? NullableContextOptions.Disable : NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create(
            $"Generated{Guid.NewGuid():N}",
            sources.Select(source => CSharpSyntaxTree.ParseText(source, parsing)),
            [Standard, .. libraries.Select(library => MetadataReference.CreateFromImage(library))],
            options);
        using var image = new MemoryStream();
        var complaints = compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.AreEqual("", string.Join('\n', complaints.Take(10).Select(complaint =>
            $"{complaint}\n{complaint.Location.SourceTree?.GetText().Lines[complaint.Location.GetLineSpan().StartLinePosition.Line]}")));
        return image.ToArray();
    }
}
