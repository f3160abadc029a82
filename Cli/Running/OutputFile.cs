using System.Runtime.InteropServices;

namespace TransducerGen.Cli.Running;

/// <summary>
/// Replaces a file all at once or not at all. The text goes to a draft beside it, which <see cref="Commit"/> renames;
/// disposing or an interrupt removes the draft. A device or a pipe cannot be replaced, and is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private static readonly PosixSignal[] Interrupts = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly string? _replaces;
    private readonly PosixSignalRegistration[] _handlers;

    private OutputFile(FileStream stream, string? replaces)
    {
        (Stream, _replaces) = (stream, replaces);
        _handlers = [.. Interrupts.Select(signal => PosixSignalRegistration.Create(signal, _ => RemoveDraft()))];
    }

    public FileStream Stream { get; }

    public static OutputFile Create(string path) => Files.Open("write", path, () =>
    {
        // Opening what is there changes nothing in it, and finds a folder or a read-only file before any work is done.
        var existing = OpenIfPresent(path);
        var named = new FileInfo(path);
        var target = (named.LinkTarget is null ? named : named.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        if (existing is not null && (!existing.CanSeek || IsDevice(path) || IsDevice(target)))
        {
            // /dev/stdout can lead to a file that the shell has already written to.
            if (existing.CanSeek)
            {
                existing.Seek(0, SeekOrigin.End);
            }

            return new OutputFile(existing, null);
        }

        using (existing)
        {
            var draftPath = Path.Combine(Path.GetDirectoryName(target)!, $".{ToolName.Text}-{Path.GetRandomFileName()}");
            var draft = new FileStream(draftPath, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            if (existing is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(existing.SafeFileHandle));
            }

            return new OutputFile(draft, target);
        }
    });

    public void Commit()
    {
        if (_replaces is not null)
        {
            Stream.Flush(flushToDisk: true);
            Stream.Dispose();
            File.Move(Stream.Name, _replaces, overwrite: true);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        RemoveDraft();
        Array.ForEach(_handlers, handler => handler.Dispose());
    }

    private static FileStream? OpenIfPresent(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    private void RemoveDraft()
    {
        if (_replaces is not null)
        {
            File.Delete(Stream.Name);
        }
    }
}
