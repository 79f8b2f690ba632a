package data

const noWait = 0 // a browser has no pipes
