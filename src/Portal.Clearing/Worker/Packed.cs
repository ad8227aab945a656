using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Portal.Clearing.Worker;

/// <summary>A case or a solution as gzipped JSON, the form in which it is both sent and stored. Property and enum names are part of that format.</summary>
public static class Packed
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(), new QseText() },
    };

    public static byte[] Write<T>(T value)
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Optimal))
            JsonSerializer.Serialize(zip, value, Options);
        return bytes.ToArray();
    }

    public static T Read<T>(byte[] packed)
    {
        using var zip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(zip, Options) ?? throw new JsonException($"A packed {typeof(T).Name} is null.");
    }

    private sealed class QseText : JsonConverter<QseCode>
    {
        public override QseCode Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetString());

        public override void Write(Utf8JsonWriter writer, QseCode value, JsonSerializerOptions options) => writer.WriteStringValue($"{value}");
    }
}
