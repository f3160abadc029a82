using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TransducerGen.Compiler;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Running.Compiling;

/// <summary>
/// Keeps compiled definitions between runs. What it holds is executed, so it is used only in a <see cref="PrivateFolder"/>.
/// No failure is an error: the definition is then interpreted or compiled again. An entry is a checksum, the diagnostics and the assembly.
/// </summary>
/// <param name="folder">Null for no cache.</param>
internal sealed class CodeCache(string? folder)
{
    public const int MaxEntries = 100;
    public const long MaxBytes = 64_000_000;

    private const string Extension = ".compiled";
    private const int ChecksumLength = SHA256.HashSizeInBytes;

    public CompiledCode? Find(DefinitionInput definition)
    {
        try
        {
            if (!Directory.Exists(folder) || PrivateFolder.Resolve(folder, create: false) is not { } trusted)
            {
                return null;
            }

            var key = KeyOf(definition);
            var entry = new FileInfo(PathOf(key, trusted));
            if (entry is not { Exists: true, Length: > ChecksumLength and <= MaxBytes } || !PrivateFolder.IsOwnFile(entry.FullName))
            {
                return null;
            }

            var code = Unpack(key, File.ReadAllBytes(entry.FullName));
            Attempt(() => entry.LastWriteTimeUtc = DateTime.UtcNow);
            return code;
        }
        catch (Exception exception) when (IsOfFileSystem(exception))
        {
            return null;
        }
    }

    public void Add(DefinitionInput definition, CompiledCode code) => Attempt(() =>
    {
        if (folder is null || PrivateFolder.Resolve(folder, create: true) is not { } trusted)
        {
            return;
        }

        // Another run may be reading the entry, so it is replaced in one step. A draft that is left behind ages out like an entry.
        var key = KeyOf(definition);
        var draft = Path.Combine(trusted, Path.GetRandomFileName() + Extension);
        using (var stream = PrivateFolder.CreateFile(draft))
        {
            stream.Write(Pack(key, code));
        }

        File.Move(draft, PathOf(key, trusted), overwrite: true);
        Trim(trusted);
    });

    // The paths are part of it because the diagnostics name them. Any change to an assembly changes its id.
    private static byte[] KeyOf(DefinitionInput definition)
    {
        Type[] makers = [typeof(CodeCache), typeof(Limits), typeof(TransducerCompiler), typeof(TextTransducer)];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Array.ForEach(makers, maker => hash.AppendData(maker.Module.ModuleVersionId.ToByteArray()));
        Add($"{Environment.Version} {definition.Limits}");
        AddFile(definition.Path, definition.Source.Text, definition.Source.Imports);
        foreach (var file in definition.Source.Files)
        {
            AddFile(file.Path, file.Text, file.Imports);
        }

        return hash.GetHashAndReset();

        void AddFile(string path, string text, EquatableArray<Import> imports)
        {
            Add(path);
            Add(text);
            hash.AppendData(BitConverter.GetBytes(imports.Count));
            foreach (var import in imports)
            {
                Add(import.Path ?? "");
            }
        }

        void Add(string text)
        {
            hash.AppendData(BitConverter.GetBytes(text.Length));
            hash.AppendData(MemoryMarshal.AsBytes(text.AsSpan()));
        }
    }

    private static string PathOf(byte[] key, string folder) => Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);

    // The checksum covers the key, so an entry under another's name counts as damaged.
    private static byte[] Pack(byte[] key, CompiledCode code)
    {
        var diagnostics = Encoding.UTF8.GetBytes(code.Diagnostics);
        byte[] body = [.. BitConverter.GetBytes(diagnostics.Length), .. diagnostics, .. code.Assembly];
        return [.. HMACSHA256.HashData(key, body), .. body];
    }

    private static CompiledCode? Unpack(byte[] key, byte[] entry)
    {
        if (entry.Length < ChecksumLength || !entry.AsSpan().StartsWith(HMACSHA256.HashData(key, entry.AsSpan(ChecksumLength))))
        {
            return null;
        }

        const int Start = ChecksumLength + sizeof(int);
        var length = BitConverter.ToInt32(entry, ChecksumLength);
        return new(Encoding.UTF8.GetString(entry, Start, length), entry.AsSpan(Start + length).ToArray());
    }

    private static void Trim(string folder)
    {
        var (count, bytes) = (0, 0L);
        foreach (var entry in new DirectoryInfo(folder).GetFiles("*" + Extension).OrderByDescending(entry => entry.LastWriteTimeUtc))
        {
            if (count == MaxEntries || bytes + entry.Length > MaxBytes)
            {
                Attempt(entry.Delete);
            }
            else
            {
                (count, bytes) = (count + 1, bytes + entry.Length);
            }
        }
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (IsOfFileSystem(exception))
        {
            // The next run does without.
        }
    }

    private static bool IsOfFileSystem(Exception exception) => exception is IOException or UnauthorizedAccessException;
}
