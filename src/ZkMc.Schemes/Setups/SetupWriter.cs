using System.Buffers;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace ZkMc.Schemes;

/// <summary>Writes a setup block by block under a temporary name, and renames it when it is whole.</summary>
internal static class SetupWriter
{
    private const int BlockPoints = 64 * SetupHead.ChunkPoints;

    /// <summary>A lost setup cannot be made again, and takes every commitment under it along.</summary>
    public static void RequireUnused(string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException(
                SetupCodes.SetupFileError, new SourceSpan(path),
                "This file exists, and a setup is never overwritten. Choose another name.");
        }
    }

    /// <param name="path">Must not exist.</param>
    /// <param name="head">All but its chunk hashes, which are worked out here.</param>
    /// <param name="fill">Gives the G1 powers from an exponent on.</param>
    /// <param name="job">Cancelling it leaves no file.</param>
    /// <param name="check">Sees the finished file before it gets its name, and may throw to discard it.</param>
    public static Setup Write(string path, SetupHead head, Action<int, Memory<G1Affine>> fill, Job job, Action<Setup>? check = null)
    {
        RequireUnused(path);
        head = head with { ChunkHashes = new byte[SetupHead.ChunksOf(head.Size) * SetupHead.HashSize] };
        try
        {
            Staging.Run(Staging.TemporaryBeside(path), temporary =>
            {
                using (var file = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write, preallocationSize: head.FileLength))
                {
                    WritePowers(file, head, fill, job);
                    RandomAccess.Write(file, head.ToBytes(), 0);
                    RandomAccess.FlushToDisk(file);
                }

                check?.Invoke(Setup.Written(temporary, head));
                File.Move(temporary, path, overwrite: false);
            });
        }
        catch (Exception e) when (FileErrors.Is(e))
        {
            throw new InputException(SetupCodes.SetupFileError, new SourceSpan(path), $"The setup cannot be written: {e.Message}");
        }

        return Setup.Written(path, head);
    }

    private static void WritePowers(SafeFileHandle file, SetupHead head, Action<int, Memory<G1Affine>> fill, Job job)
    {
        var buffer = new G1Affine[Math.Min(BlockPoints, head.Size)];
        for (var start = 0; start < head.Size; start += BlockPoints)
        {
            job.Report("Writing the setup", start, head.Size);
            var block = buffer.AsMemory(0, Math.Min(BlockPoints, head.Size - start));
            fill(start, block);
            Parallelism.ForRanges(
                block.Length, SetupHead.ChunkPoints, (from, to) => WriteChunk(file, head, start + from, block.Span[from..to]));
        }

        job.Report("Writing the setup", head.Size, head.Size);
    }

    private static void WriteChunk(SafeFileHandle file, SetupHead head, int start, ReadOnlySpan<G1Affine> points)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(points.Length * G1Affine.UncompressedSize);
        var bytes = buffer.AsSpan(0, points.Length * G1Affine.UncompressedSize);
        G1Encoding.WriteUncompressed(points, bytes);
        SHA256.HashData(bytes, head.ChunkHashes.AsSpan(start / SetupHead.ChunkPoints * SetupHead.HashSize));
        RandomAccess.Write(file, bytes, head.Length + ((long)start * G1Affine.UncompressedSize));
        ArrayPool<byte>.Shared.Return(buffer);
    }
}
