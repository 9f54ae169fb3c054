using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;

namespace ZkMc.Package.Tests;

/// <summary>A user's repository outside the checkout, whose projects restore our packages from the local feed.</summary>
internal sealed partial class Workspace : IDisposable
{
    public const string Output = "bin/Debug/net10.0/zkmc/";
    public const string Spec = "observe:\n  busy: bool\nproperties:\n  rests: G F !busy\n";

    public const string Model = """
        const secretDelay = 7
        type hiddenTimer: 0..secretDelay
        init: !busy && hiddenTimer == 0
        [start] !busy -> busy = true; hiddenTimer = secretDelay
        [tick]  busy && hiddenTimer > 0 -> hiddenTimer = hiddenTimer - 1
        [stop]  busy && hiddenTimer == 0 -> busy = false

        """;

    public static readonly string BrokenModel = Model.Replace("-> busy = false", "-> hiddenTimer = secretDelay");

    private static readonly Lazy<(string Name, string Text)[]> PlainRestore = new(RestorePlainProject);

    private readonly TempFolder temp = new();
    private readonly string folder;

    /// <param name="folder">The name of the folder that commands run in.</param>
    public Workspace(string folder = "repo")
    {
        this.folder = folder;
        Shell = new Shell(Directory.CreateDirectory(temp.PathOf(folder)).FullName, Home);
        Shell.Variables["NUGET_PACKAGES"] = Packed.Packages;

        // The usual cache is a source for others' packages, so nothing is downloaded twice, and an old copy of ours there is never used.
        temp.Write("nuget.config", $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="ours" value="{SecurityElement.Escape(Packed.Feed)}" />
                <add key="vendor" value="{Directory.CreateDirectory(VendorFeed).FullName}" />
                <add key="usual" value="{SecurityElement.Escape(Packed.UsualPackages)}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="ours"><package pattern="ZkMc*" /></packageSource>
                <packageSource key="vendor"><package pattern="Acme*" /></packageSource>
                <packageSource key="usual"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """);
    }

    public Shell Shell { get; }

    public string Home => temp.PathOf("home");

    public string VendorFeed => temp.PathOf("vendor-feed");

    /// <summary>How often the tool was started through <see cref="Spy"/>.</summary>
    public int Starts => File.Exists(temp.PathOf("starts")) ? File.ReadAllLines(temp.PathOf("starts")).Length : 0;

    /// <summary>The names of the specs that a build proved, and did not find up to date.</summary>
    public static string[] Proved(Result build) =>
        [.. ProvedLine().Matches(build.Succeeds().Output).Select(match => match.Groups[1].Value).Order(StringComparer.Ordinal)];

    public string PathOf(string relative) => temp.PathOf(Path.Combine(folder, relative));

    public string Write(string relative, string text) => temp.Write(Path.Combine(folder, relative), text);

    public void Append(string relative, string text) => File.AppendAllText(PathOf(relative), text);

    public void AddSpec(string stem, string spec = Spec, string model = Model)
    {
        Write(stem + ".zkmc.yaml", spec);
        Write(stem + ".gc", model);
    }

    public void AddProject(
        string items = "",
        string properties = "",
        string file = "Product.csproj",
        string package = "ZkMc.Build",
        string sdk = "Microsoft.NET.Sdk") => Write(file, $"""
        <Project Sdk="{sdk}">
          <PropertyGroup>
            {(properties.Contains("<TargetFrameworks>") ? "" : "<TargetFramework>net10.0</TargetFramework>")}
            <NuGetAudit>false</NuGetAudit>
            {properties}
          </PropertyGroup>
          <ItemGroup>
            {(package is null ? "" : Reference(package))}
            {items}
          </ItemGroup>
        </Project>
        """);

    public Result Build(params string[] arguments) => DotNet(["build", .. arguments]);

    /// <summary>
    /// A command that runs MSBuild. A restore costs more than a build, so the project at the root gets one at most, and all plain
    /// projects share one.
    /// </summary>
    public Result DotNet(params string[] arguments)
    {
        if (!File.Exists(PathOf("obj/project.assets.json")) && IsPlain(PathOf("Product.csproj")))
        {
            Restore();
        }

        var isRestored = arguments[0] is "build" or "publish" or "pack" && File.Exists(PathOf("obj/project.assets.json"));
        return BuildServer.Run(Shell, isRestored ? [.. arguments, "--no-restore"] : arguments);
    }

    /// <summary>Gives the plain project at the root the shared restore.</summary>
    public void Restore() => Array.ForEach(PlainRestore.Value, file => Write($"obj/{file.Name}", file.Text));

    public Result Tool(params string[] arguments) => Shell.DotNet([Packed.Tool, .. arguments, "--timeout", Shell.AmpleTime]);

    public Result Verify(string proof, string spec, params string[] subjects) =>
        Tool(["verify", proof, "--spec", spec, .. subjects.SelectMany(subject => new[] { "--subject", subject })]);

    /// <summary>A flag that makes a build start the tool through a script, which counts the starts.</summary>
    /// <param name="redirection">Shell text after the tool's command.</param>
    public string Spy(string redirection = "")
    {
        Prerequisite.Tool("bash", !OperatingSystem.IsWindows());
        var script = temp.Write($"spy{redirection.Length}", $"""
            #!/usr/bin/env bash
            case "$*" in *dotnet-zkmc*) echo "$*" >> '{temp.PathOf("starts")}'; exec dotnet "$@" {redirection} ;; esac
            exec dotnet "$@"
            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return $"-p:DOTNET_HOST_PATH={script}";
    }

    /// <summary>The files under a folder, by relative path and in order.</summary>
    public string[] Files(string relative, string pattern = "*") => !Directory.Exists(PathOf(relative)) ? [] :
        [.. Directory.GetFiles(PathOf(relative), pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(PathOf(relative), file).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public string[] Entries(string package)
    {
        using var zip = ZipFile.OpenRead(PathOf(package));
        return [.. zip.Entries.Select(entry => Uri.UnescapeDataString(entry.FullName)).Order(StringComparer.Ordinal)];
    }

    public void Dispose() => temp.Dispose();

    /// <summary>Whether it has nothing that a restore depends on, but for one framework and ZkMc.Build.</summary>
    private static bool IsPlain(string project) => File.Exists(project)
        && File.ReadAllText(project) is var text
        && text.Contains(Reference("ZkMc.Build"))
        && !RestoreSetting().IsMatch(text.Replace(Reference("ZkMc.Build"), ""));

    private static (string Name, string Text)[] RestorePlainProject()
    {
        using var repo = new Workspace();
        repo.AddProject();
        BuildServer.Run(repo.Shell, ["restore"]).Succeeds();
        return [.. repo.Files("obj").Select(name => (name, File.ReadAllText(repo.PathOf($"obj/{name}"))))];
    }

    private static string Reference(string package)
    {
        var privacy = package == "ZkMc.Build" ? "PrivateAssets=\"all\"" : "";
        return $"""<PackageReference Include="{package}" Version="{Packed.Version}" {privacy} />""";
    }

    [GeneratedRegex(@"Reference |<TargetFrameworks>|<RuntimeIdentifier>|Microsoft\.NET\.Sdk\.")]
    private static partial Regex RestoreSetting();

    [GeneratedRegex(@"ZkMc proved (.*): commitment sha256:\w{64}\r?$", RegexOptions.Multiline)]
    private static partial Regex ProvedLine();
}
