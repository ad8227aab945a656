using System.Text.Json;
using System.Text.Json.Serialization;

namespace Portal.Application.Storage;

/// <summary>JSON for values kept whole in one column. Property and enum names are part of the stored format.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters =
        {
            new JsonStringEnumConverter(),
            new AsText<Hour>(Hour.Parse),
            new AsText<OperatingDay>(OperatingDay.Parse),
            new AsText<QseCode>(text => new QseCode(text)),
            new AsText<ItemKey>(text => text),
            new AsText<Product>(Products.Get),
            new AsText<LocalDate>(text => OperatingDay.Parse(text).Date, date => new OperatingDay(date).ToString()),
            new AsText<Instant>(text => NodaTime.Text.InstantPattern.ExtendedIso.Parse(text).Value, NodaTime.Text.InstantPattern.ExtendedIso.Format),
        },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException($"A stored {typeof(T).Name} is null.");

    private sealed class AsText<T>(Func<string, T> parse, Func<T, string>? format = null) : JsonConverter<T>
        where T : notnull
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => parse(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(Text(value));

        public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WritePropertyName(Text(value));

        private string Text(T value) => format?.Invoke(value) ?? $"{value}";
    }
}
