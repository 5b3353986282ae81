// Connection strings and made-up passwords, for the tests and the benchmark of the secret rules.
import { noise } from '../support/basics';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const LETTERS = LOWER + LOWER.toUpperCase();
const drawn = (alphabet, length, seed) =>
  [...noise(length * (1 + (seed >> 8)), seed & 255).subarray(-length)]
    .map((byte) => alphabet[byte % alphabet.length])
    .join('');

export const PASSWORDS = {
  '24 letters': (seed) => drawn(LETTERS, 24, seed),
  '24 small letters': (seed) => drawn(LOWER, 24, seed),
  '12 letters and digits': (seed) => drawn(`${LETTERS}0123456789`, 12, seed),
  '10 characters with symbols': (seed) => drawn(`${LETTERS}0123456789#$!*^_-`, 10, seed),
  'a word, a year and a sign': (seed) =>
    `${['Summer', 'Falcon', 'Lisbon', 'marmot'][seed % 4]}${1990 + (seed % 37)}!${drawn(LOWER, 1, seed)}`,
};

const HOST = 'db.shop.invalid';
const SCHEMES = 'postgres rediss amqp mongodb+srv mysql+pymysql mssql sftp smtp https'.split(' ');

export const CONNECTIONS = {
  ...Object.fromEntries(SCHEMES.map((scheme) => [`${scheme} URL`, (p) => `${scheme}://shop:${p}@${HOST}/orders`])),
  'URL without a user': (p) => `redis://:${p}@h:6379`,
  'URL with several hosts': (p) => `mongodb://shop:${p}@a:27017,b:27017/?replicaSet=r`,
  'URL with IPv6': (p) => `amqps://shop:${p}@[2001:db8::1]:5671`,
  'URL with percent-encoding': (p) => `mysql://shop%40eu:${encodeURIComponent(p)}@${HOST}`,
  'URL with a socket': (p) => `postgresql://shop:${p}@/orders?host=/run/pg`,
  'URL with a query': (p) => `clickhouse://${HOST}:9000?password=${p}&secure=1`,
  'JDBC query': (p) => `jdbc:postgresql://${HOST}/orders?user=shop&password=${p}`,
  'JDBC list': (p) => `jdbc:sqlserver://${HOST}:1433;databaseName=orders;password=${p};encrypt=true`,
  'JDBC for Db2': (p) => `jdbc:db2://${HOST}:50000/orders:user=shop;password=${p};`,
  'JDBC for Oracle': (p) => `jdbc:oracle:thin:shop/${p}@//${HOST}:1521/orders`,
  'JDBC call': (p) => `getConnection("jdbc:mysql://${HOST}/orders", "shop", "${p}")`,
  'SQL*Plus': (p) => `sqlplus -s shop/${p}@orders`,
  'ADO.NET': (p) => `Server=h;User Id=u;Password=${p};`,
  'ADO.NET, password first': (p) => `Password=${p};Data Source=h;User ID=u`,
  'ADO.NET, spaced and quoted': (p) => `Server = h; Password = '${p}'; Uid = u`,
  'ADO.NET in JSON': (p) => JSON.stringify({ Default: `Host=h;Username=u;Password=${p}` }),
  'ADO.NET in XML': (p) => `<add name="a" connectionString="Data Source=h;Password=${p}"/>`,
  ODBC: (p) => `Driver={ODBC Driver 18 for SQL Server};Server=h;UID=u;PWD={${p}};`,
  libpq: (p) => `host=h port=5432 user=u password=${p} dbname=orders`,
  Go: (p) => `sql.Open("mysql", "shop:${p}@tcp(h:3306)/orders")`,
  'PDO DSN': (p) => `pgsql:host=h;dbname=orders;user=u;password=${p}`,
  'PDO call': (p) => `new PDO('mysql:host=h;dbname=orders', 'shop', '${p}');`,
  'StackExchange.Redis': (p) => `${HOST}:6380,password=${p},ssl=True`,
  'Kafka JAAS': (p) => `org.apache.kafka.common.security.plain.PlainLoginModule required username="u" password="${p}";`,
};
