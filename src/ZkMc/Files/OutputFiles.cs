using System.Text;

namespace ZkMc.Files;

internal readonly record struct OutputFile(string Path, ReadOnlyMemory<byte> Content, bool IsSecret = false)
{
    public static OutputFile Of(string path, string text, bool isSecret = false) => new(path, Encoding.UTF8.GetBytes(text), isSecret);
}

/// <summary>Writes files so that a reader, a crash or a full disk never sees part of one.</summary>
internal static class OutputFiles
{
    /// <summary>Held while a temporary file exists, or an interruption is reported. Whoever ends the process takes it first.</summary>
    public static Lock Writing { get; } = new();

    /// <summary>Writes a file or replaces it. One that already has this content is left alone.</summary>
    /// <param name="file">What to write.</param>
    /// <param name="inputs">Files that it must not replace.</param>
    /// <exception cref="InputException">It cannot be written, or <see cref="OutputGuard"/> refuses it.</exception>
    public static void Write(OutputFile file, IEnumerable<string> inputs)
    {
        if (IsDevice(file.Path))
        {
            Guarded(file.Path, () =>
            {
                using var device = new FileStream(file.Path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                device.Write(file.Content.Span);
            });
            return;
        }

        Guarded(file.Path, () =>
        {
            OutputGuard.RequireReplaceable(file.Path, inputs);
            if (!HasContent(file))
            {
                Staged(file, temporary => Renamer.Default.Move(temporary, file.Path));
            }
        });
    }

    /// <summary>
    /// Writes a file and one that refers to it. Whatever other runs do, and wherever this one dies, the second is never found
    /// beside another version of the first. If either cannot be replaced, both stay as they were.
    /// </summary>
    /// <inheritdoc cref="Write"/>
    public static void WritePair(OutputFile basis, OutputFile dependent, IEnumerable<string> inputs, Renamer? renamer = null) =>
        Staged(basis, stagedBasis => Staged(dependent, stagedDependent =>
        {
            renamer ??= Renamer.Default;
            using var exclusive = new FileLock(dependent.Path + ".lock", renamer.Pause);
            OutputGuard.RequireReplaceable(basis.Path, inputs);
            OutputGuard.RequireReplaceable(dependent.Path, inputs);
            if (HasContent(basis))
            {
                renamer.Move(stagedDependent, dependent.Path);
                return;
            }

            (string From, string To)[] aside =
                [.. new[] { dependent.Path, basis.Path }.Where(File.Exists).Select(path => (path, Staging.TemporaryBeside(path)))];
            renamer.MoveAll([.. aside, (stagedBasis, basis.Path), (stagedDependent, dependent.Path)]);
            Array.ForEach(aside, move => Staging.Discard(move.To));
        }));

    /// <summary>Deletes what an earlier run wrote.</summary>
    /// <param name="path">It need not exist.</param>
    /// <param name="inputs">Files that it must not delete.</param>
    /// <param name="isOurs">Tells by the content whether ZkMc wrote the file. Any other stays.</param>
    public static void Remove(string path, IEnumerable<string> inputs, Func<Stream, bool> isOurs) => Guarded(path, () =>
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0, LinkTarget: null } || OutputGuard.IsAmong(path, inputs))
        {
            return;
        }

        using (var content = File.OpenRead(path))
        {
            if (!isOurs(content))
            {
                return;
            }
        }

        File.Delete(path);
    });

    /// <summary>Writes a file unless one of that name exists, even if another process is doing the same.</summary>
    /// <returns>Whether it wrote the file.</returns>
    public static bool TryCreate(OutputFile file)
    {
        var created = false;
        if (!Path.Exists(file.Path))
        {
            Staged(file, temporary =>
            {
                // On Unix, File.Move looks for the target and then renames, so without the lock two processes could both succeed.
                using var exclusive = new FileLock(file.Path + ".lock", Renamer.Default.Pause);
                if (!Path.Exists(file.Path))
                {
                    File.Move(temporary, file.Path, overwrite: false);
                    created = true;
                }
            });
        }

        return created;
    }

    /// <exception cref="InputException">The file exists or cannot be written.</exception>
    public static void Create(OutputFile file)
    {
        if (!TryCreate(file))
        {
            throw Exists(file.Path);
        }
    }

    public static InputException Exists(string path) => new(
        PipelineCodes.WouldOverwrite,
        new SourceSpan(path),
        "This file exists, and is left as it is. Choose another name, or move it away first.");

    public static bool HasContent(OutputFile file) =>
        new FileInfo(file.Path) is { Exists: true } existing
        && existing.Length == file.Content.Length
        && file.Content.Span.SequenceEqual(File.ReadAllBytes(file.Path));

    /// <summary>Such as /dev/stdout, which a rename would replace.</summary>
    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && Path.GetDirectoryName(path) is "/dev" or "/dev/fd" && File.Exists(path);

    /// <summary>Writes the content under a temporary name, for the action to rename.</summary>
    private static void Staged(OutputFile file, Action<string> install)
    {
        using var writing = Writing.EnterScope();
        Guarded(file.Path, () => Staging.Run(Staging.TemporaryBeside(file.Path), temporary =>
        {
            Stage(temporary, file);
            install(temporary);
        }));
    }

    private static void Stage(string temporary, OutputFile file)
    {
        if (Directory.Exists(file.Path))
        {
            throw new IOException("It is a folder.");
        }

        using var stream = file.IsSecret
            ? SecretFile.Create(temporary)
            : new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        stream.Write(file.Content.Span);
        stream.Flush(flushToDisk: true);
    }

    private static void Guarded(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (FileErrors.Is(failure))
        {
            // The system's message ends with the temporary name, which would only confuse.
            var denied = OperatingSystem.IsWindows() ? "Access is denied, or another program has it open" : "Access is denied";
            var cause = failure is UnauthorizedAccessException ? denied : failure.Message.Split(" : '")[0].TrimEnd('.');
            throw new InputException(PipelineCodes.CannotWrite, new SourceSpan(path), $"The file cannot be written. {cause}.");
        }
    }
}
