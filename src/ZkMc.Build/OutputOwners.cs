namespace ZkMc.Build;

/// <summary>
/// Which project put each proof in an output folder, which several projects may share. The record is in the per-user folder, since an
/// output folder is shipped. It is locked from its first use until its disposal.
/// </summary>
internal sealed class OutputOwners(string folder) : IDisposable
{
    private Dictionary<string, Owner>? owners;
    private FileStream? record;

    /// <summary>Whether a proof, or its commitment, was last claimed by another project.</summary>
    public bool IsAnothers(string name, string project) => OwnerOf(name) is { } owner && !owner.Is(project);

    /// <summary>Claims a proof's place, unless a different proof of another project is there.</summary>
    /// <returns>Null, or else a description of the clash.</returns>
    public string? Claim(string name, Request request, Stamps stamps)
    {
        var spec = Paths.From(request.Project, request.Spec);
        var claimant = new Owner(Path.GetFileName(request.Project), spec, stamps.NameOf(Essence(request, spec)));
        var owner = OwnerOf(name);
        var isSameClaim = owner?.Claim == claimant.Claim;
        var isOwn = owner?.Is(request.Project) == true;
        if (owner is not null && !isOwn && !isSameClaim && File.Exists(owner.Spec) && File.Exists(Path.Combine(folder, name)))
        {
            return $"The proof of '{spec}' would replace '{Path.Combine(folder, name)}', which {owner.Project} made of '{owner.Spec}'. "
                + "Give one spec another 'name:', or each project a folder of its own. If that proof is left over, delete it.";
        }

        if (!isOwn || !isSameClaim)
        {
            owners![Path.GetFileNameWithoutExtension(name)] = claimant;
            Save();
        }

        return null;
    }

    public void Dispose() => record?.Dispose();

    /// <summary>What two projects must agree on for their proofs of one spec to be interchangeable.</summary>
    private static Request Essence(Request request, string spec)
    {
        string Full(string path) => path.Length == 0 ? "" : Paths.From(request.Project, path);
        return new Request
        {
            Spec = spec,
            Scheme = request.Scheme,
            Setup = Full(request.Setup),
            KeyFile = Full(request.KeyFile),
            Constants = request.Constants,
            ConstantsFile = Full(request.ConstantsFile),
            Subjects = Array.ConvertAll(request.Subjects, Full),
            Runs = Array.ConvertAll(request.Runs, Full),
        };
    }

    private Owner? OwnerOf(string name)
    {
        owners ??= Load();
        return owners.TryGetValue(Path.GetFileNameWithoutExtension(name), out var owner) ? owner : null;
    }

    /// <summary>A record that is missing, damaged or out of reach knows no owner.</summary>
    private Dictionary<string, Owner> Load()
    {
        var found = new Dictionary<string, Owner>(Paths.Comparer);
        if (Paths.UserFolder() is not { } home)
        {
            return found;
        }

        try
        {
            var path = Path.Combine(home, "outputs", WorkFolder.NameFor(folder.TrimEnd(Path.DirectorySeparatorChar)));
            while ((record = FileLock.TryTake(path)) is null)
            {
                Thread.Sleep(5);
            }

            using var reader = new BinaryReader(new MemoryStream(new BinaryReader(record).ReadBytes((int)record.Length)));
            while (reader.BaseStream.Position < reader.BaseStream.Length)
            {
                found[reader.ReadString()] = new Owner(reader.ReadString(), reader.ReadString(), reader.ReadString());
            }
        }
        catch (Exception failure) when (failure is FormatException || FileErrors.Is(failure))
        {
            found.Clear();
        }

        return found;
    }

    private void Save()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var entry in owners!)
        {
            Array.ForEach([entry.Key, entry.Value.Project, entry.Value.Spec, entry.Value.Claim], writer.Write);
        }

        record?.SetLength(0);
        record?.Write(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private sealed class Owner(string project, string spec, string claim)
    {
        /// <summary>The file's name alone, so that another checkout of a project is the same owner.</summary>
        public string Project => project;

        public string Spec => spec;

        /// <summary>Equal for interchangeable proofs.</summary>
        public string Claim => claim;

        public bool Is(string projectFile) => Paths.Comparer.Equals(project, Path.GetFileName(projectFile));
    }
}
