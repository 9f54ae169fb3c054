using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>Lists the files that a project's specs and proofs read, for <c>dotnet watch</c>.</summary>
public sealed class ListZkMcInputs : ToolRunningTask
{
    public ITaskItem[] Specs { get; set; } = [];

    public ITaskItem[] Proofs { get; set; } = [];

    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    private protected override void Execute(WorkFolder work)
    {
        var (requests, files) = (new Requests(Project).For(Proofs, Specs, RequestKind.List), new List<string>());
        requests.ForEach(request => request.Kind = RequestKind.List);
        Ask(requests, (_, response, _) => files.AddRange(response.Files));
        Files = [.. files.Distinct(Paths.Comparer).Select(Items.Of)];
    }
}
